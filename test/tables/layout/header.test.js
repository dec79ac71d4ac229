import { describe, expect, it } from 'vitest';
import { complaint, read, tableOf } from '../reading.js';

const TYPES = { Depot: 'label', 'Vehicle years': 'number' };
const EXPECTED = { Depot: ['Köln', 'Bonn'], 'Vehicle years': [3, 4], warnings: [] };

describe('the heading row', () => {
  it.each([
    ['under a title', 'Fleet list, 2026\n\nDepot,Vehicle years\nKöln,3\nBonn,4'],
    [
      'under details that share a name with it',
      'Depot,All\nRun,2026-01-01\nDepot,Vehicle years,x,y\nKöln,3,,\nBonn,4,,',
    ],
    ['in another case and spacing', ' DEPOT ,vehicle_years\nKöln,3\nBonn,4'],
    ['with a line break in a heading', 'Depot,"Vehicle\nyears"\nKöln,3\nBonn,4'],
    ['in two tiers', 'Depot,Vehicle,\n,count,years\nKöln,9,3\nBonn,8,4'],
  ])('is found %s', async (_, text) => expect(await read(text, TYPES)).toEqual(EXPECTED));

  it('is the same row when only one column is asked for', async () => {
    const text = 'Depot,All\nDepot,Years,Claims,Cost\nKöln,1,2,3\n';
    expect((await read(text, { Depot: 'label' })).Depot).toEqual(['Köln']);
  });

  it('does not swallow a first row of words', async () => {
    const text = 'Depot,Type,\nKöln,Van,leased\nBonn,Car,\n';
    expect((await read(text, { Depot: 'label' })).Depot).toEqual(['Köln', 'Bonn']);
  });

  it('lets a column with no heading be named by its letter', async () => {
    expect((await read(',12,24\n2020,5,6\n', { 'Column A': 'label', 12: 'number' }))['Column A']).toEqual([
      '2020',
    ]);
  });

  it('lists every heading, and says which optional columns are there', async () => {
    const table = await tableOf('Depot,Notes,,\nKöln,x,,\n', {
      Depot: 'label',
      Age: { type: 'number', optional: true },
    });
    expect(table.headers).toEqual(['Depot', 'Notes']);
    expect(['depot', 'Age'].map(table.has)).toEqual([true, false]);
  });

  it('names every missing column, with the nearest', async () => {
    expect(await complaint('Title\nDepto,Age,Cost\nKöln,1,2\n', TYPES)).toBe(
      'f, line 2: There is no column "Depot". Did you mean "Depto"?\n' +
        'f, line 2: There is no column "Vehicle years". The columns are Depto, Age, Cost.',
    );
  });

  it('refuses a heading that stands twice, if it is asked for', async () => {
    expect(await complaint('Cost,Age,Cost \n1,2,3\n', { Cost: 'number' })).toContain(
      'Columns 1 and 3 are each headed "Cost"',
    );
    expect(await complaint('Cost,Age,COST\n1,2,3\n', { cost: 'number' })).toContain('Columns 1 and 3');
    expect((await read('Cost,Age,Cost\n1,2,3\n', { Age: 'number' })).Age).toEqual([2]);
  });
});

describe('the width of a row', () => {
  it('refuses a short row, even where blanks are allowed', async () => {
    expect(await complaint('Depot,Age,Cost\nKöln,1,2\nBonn,5', { Cost: 'number?' })).toMatch(
      /^f, line 3: The row "Bonn,5" has 2 cells for 3 headings. It stops before "Cost".*cut off.$/,
    );
  });

  it('refuses a row that an unquoted comma has pushed along', async () => {
    expect(await complaint('Depot,Cost,Note\nKöln,5,\nBonn,1,200,\nUlm,6,\n', { Cost: 'number' })).toContain(
      'line 3: The row "Bonn,1,200," has 4 cells',
    );
  });

  it("lets a triangle's rows stop at their latest age", async () => {
    const { 36: last } = await read('Year,12,24,36\n2021,1,2,3\n2022,4,5\n2023,7\n', {
      Year: 'label',
      36: 'number?',
    });
    expect(last).toEqual([3, null, null]);
  });
});
