import { describe, expect, it } from 'vitest';
import { complaint, lines, read, streamed } from '../reading.js';

const TYPES = { Depot: 'label', Cost: 'number' };
const ROWS = 'Depot,Claims,Cost\nKöln,1,100.25\nBonn,2,200\nUlm,4,50\n';
const COSTS = [100.25, 200, 50];

describe('a totals row', () => {
  it.each([
    'Total,7,350.25',
    'GRAND TOTAL:,,350.25',
    'Summe,7,350.25',
    '合计,7,350.25',
    'All depots,7,350.25',
    'Fleet total,7,350',
    ',7,350.25',
    '\nTotal (3),7,"£350.25"',
  ])('%j is left out, checked and reported', async (row) => {
    const { Cost, warnings } = await read(ROWS + row, TYPES);
    expect(Cost).toEqual(COSTS);
    expect(warnings).toEqual([
      expect.stringMatching(/^f: The totals row \(line [56]\) was left out. The figures agree/),
    ]);
  });

  it('is checked with decimal commas', async () => {
    const { warnings } = await read('Depot;Cost\nKöln;1.200\nBonn;800,5\nGesamt;2.000,5\n', TYPES);
    expect(warnings[0]).toContain('agree');
  });

  it('is reported with the sum where it does not agree', async () => {
    const { Cost, warnings } = await read(`${ROWS}Total,7,999`, TYPES);
    expect(Cost).toEqual(COSTS);
    expect(warnings[0]).toContain('Check for missing rows: "Cost" has 999 but adds up to 350.25');
  });

  it('is found whichever columns are asked for', async () => {
    expect((await read(`${ROWS},7,350.25`, { Depot: 'label' })).Depot).toHaveLength(3);
  });

  it('is found at the end of a long stream', async () => {
    const tables = await streamed(`Depot,Cost\n${lines(50_000, (at) => `D${at},2`)},100000\n`, TYPES);
    expect(tables.reduce((rows, { rowCount }) => rows + rowCount, 0)).toBe(50_000);
    expect(tables.flatMap(({ warnings }) => warnings)).toEqual([
      expect.stringContaining('(line 50002) was left out'),
    ]);
  });

  it('goes with its subtotals', async () => {
    const text = 'Depot,Cost\nNorth,10\nNorth,15\nNorth Total,25\nSouth,7\nSouth Total,7\nGrand Total,32\n';
    expect(await read(text, TYPES)).toEqual({
      Depot: ['North', 'North', 'South'],
      Cost: [10, 15, 7],
      warnings: [expect.stringContaining('3 rows of totals (line 4, line 6, line 7)')],
    });
  });

  it("obeys the user's word", async () => {
    expect((await read(`${ROWS}Total,7,350.25`, TYPES, { totalsRow: false })).Cost).toHaveLength(4);
    expect((await read(`${ROWS}Everything,1,1`, TYPES, { totalsRow: true })).Cost).toEqual(COSTS);
  });

  it.each([
    `${ROWS}Everything,7,350.25`,
    `${ROWS}Fleet total,8,380`,
    'Depot,Cost\nTotal,30\nKöln,10\nBonn,20\nUlm,0\n',
  ])('is kept with a warning where there is doubt', async (text) => {
    const { Cost, warnings } = await read(text, TYPES);
    expect(Cost).toHaveLength(4);
    expect(warnings).toEqual([expect.stringContaining('looks like a row of totals was read as data')]);
  });
});

describe('a row of data', () => {
  it.each([
    ['an insured called Total Haulage', `${ROWS}Total Haulage,7,80`],
    ['a total loss that equals two claims before it', 'Depot,Cost\nGlass,500\nTheft,500\nTotal loss,1000\n'],
    ['a level called Total', 'Depot,Cost\nTotal,5\nPartial,6\nTotal,8\n'],
    [
      'a level called Total on a row that happens to add up',
      'Depot,Cost\nTotal,5\nPartial,6\nTotal,11\nPartial,3\n',
    ],
    [
      'a cover called All risks, like the row above',
      'Depot,Note,Cover,Cost\nUlm,Leased,All risks,1\nBonn,,All risks,1\n',
    ],
    ['a last row with a blank note', 'Depot,Note,Cost\nA,x,1\nB,y,1\nC,,2\n'],
    ['small counts that happen to add up', 'Depot,Cost\nA,1\nB,1\nC,2\n'],
  ])('stays: %s', async (_, text) => {
    const { Cost, warnings } = await read(text, TYPES);
    expect(Cost).toHaveLength(text.trim().split('\n').length - 1);
    expect(warnings).toEqual([]);
  });

  it('stays, with a warning, when its last cause is called Total or a subtotal is stale', async () => {
    for (const text of [
      'Depot,Loss,Cost\nUlm,Partial,5\nBonn,Total,9\n',
      'Depot,Cost\nUlm,5\nUlm total,6\n',
    ]) {
      expect(await read(text, TYPES)).toMatchObject({
        Cost: { length: 2 },
        warnings: [expect.stringContaining('read as data: line 3')],
      });
    }
  });

  it('is not taken for a note because it is incomplete', async () => {
    expect(await complaint(`${ROWS}Bad Homburg,,\n`, TYPES)).toContain(
      'line 5, column Cost: The cell is blank',
    );
  });

  it('is kept when it repeats, and counted', async () => {
    expect(await read('Depot,Cost\nA,1\nB,3\nA,1\nA,12\nA,1', TYPES)).toMatchObject({
      Cost: [1, 3, 1, 12, 1],
      warnings: ['f: 2 rows repeat earlier ones exactly. They were kept.'],
    });
  });
});

it('leaves out notes under the table, and says so', async () => {
  const { Cost, warnings } = await read(
    `${ROWS}Total,7,350.25\nValued at 31 March,,\n\nConfidential\n`,
    TYPES,
  );
  expect(Cost).toEqual(COSTS);
  expect(warnings[1]).toBe(
    'f: The notes under the table, from line 6, were left out: "Valued at 31 March", "Confidential".',
  );
});
