import { describe, expect, it } from 'vitest';
import { twoWayStudy } from '../../../src/modelling/studies/two-way/study.js';
import { localFolder } from '../../../src/tables/folder.js';
import { scratchFolder } from '../../support/scratch.js';
import { csv, modelOf } from '../fit/support.js';

// Trade, storm, flood, and the paper's frequency, severity and risk premium.
const PAPER = [
  ['Shop', 'Low', 'High', 0.13, 2666, 346],
  ['Shop', 'Low', 'Low', 0.03, 11916, 359],
  ['Shop', 'High', 'High', 0.6, 2635, 1581],
  ['Shop', 'High', 'Low', 0.53, 13233, 7013],
  ['Clothing', 'Low', 'High', 0.12, 2645, 317],
  ['Clothing', 'Low', 'Low', 0.03, 2446, 73],
  ['Clothing', 'High', 'High', 0.6, 2646, 1588],
  ['Clothing', 'High', 'Low', 0.53, 2635, 1370],
];

function study(keys) {
  const lines = PAPER.map(([trade, storm, flood, frequency, severity]) => {
    const claims = Math.round(1000 * frequency);
    return [trade, storm, flood, 1000, claims, claims * severity].join();
  });
  const factors = { Trade: { levels: ['Shop', 'Clothing'] }, Storm: { levels: ['Low', 'High'] }, Flood: {} };
  const folder = scratchFolder({
    'model.json': modelOf({ factors }),
    'policies.csv': csv('Trade,Storm,Flood,Years,Claims,Cost', lines),
  });
  const spec = {
    method: 'two-way',
    model: 'model.json',
    rows: ['Storm', 'Flood'],
    columns: 'Trade',
    ...keys,
  };
  return twoWayStudy.run(spec, localFolder(folder));
}

describe('the two-way tables of the 1997 paper, 3.4.1', () => {
  it('gives its severity relativities', async () => {
    const { exhibits } = await study();
    const { columns, rows } = exhibits.find(({ title }) => title === 'Severity relativities');
    expect(columns.map(({ label }) => label)).toEqual(['Storm', 'Flood', 'Shop', 'Clothing']);
    expect(rows.map((row) => row.map((cell) => cell.toFixed?.(2) ?? cell))).toEqual([
      ['Low', 'High', '1.00', '0.99'],
      ['Low', 'Low', '4.47', '0.92'],
      ['High', 'High', '0.99', '0.99'],
      ['High', 'Low', '4.96', '0.99'],
    ]);
  });

  it('gives its risk premiums, to within the rounding of its frequencies', async () => {
    const { cells } = (await study()).result;
    for (const [trade, storm, flood, frequency, , premium] of PAPER) {
      const cell = cells.find(({ levels }) => levels.join() === [storm, flood, trade].join());
      expect(Math.abs(cell.riskPremium / premium - 1)).toBeLessThan(0.02);
      expect(cell.relativities.frequency).toBeCloseTo(frequency / 0.13, 10);
    }
  });

  it('takes another base and a cap', async () => {
    const { cells } = (await study({ base: { Flood: 'low' }, cap: 5000 })).result;
    expect(cells[0].relativities.severity).toBeCloseTo(2666 / 5000, 10);
  });

  it.each([
    [{ rows: 'Strom' }, /rows.*Did you mean "Storm"/],
    [{ base: { Flood: 'Mid' } }, /base\.Flood.*no level "Mid"/],
    [{ peril: 'fire' }, /no peril "fire"/],
  ])('refuses %j', async (keys, message) => {
    await expect(study(keys)).rejects.toThrow(message);
  });
});
