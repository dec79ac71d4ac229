import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { draftModel } from '../../src/modelling/draft-model.js';
import { localFolder } from '../../src/tables/folder.js';
import { scratchFolder } from '../support/scratch.js';
import { asCsv } from './search/portfolios.js';

async function draft(policies, claims) {
  const folder = scratchFolder({ 'p.csv': asCsv(policies), ...(claims && { 'c.csv': asCsv(claims) }) });
  const options = { name: 'test', currency: 'GBP', policies: 'p.csv', claims: claims && 'c.csv' };
  const { text, warnings } = await draftModel(options, localFolder(folder));
  return { model: parse(text), warnings: warnings.join() };
}
const rows = (count, rowOf) => Array.from({ length: count }, (_, at) => rowOf(at));

it('leaves out columns that give away the claims in another file', async () => {
  const policies = rows(400, (at) => ({
    PolicyID: `P${at}`,
    Use: at % 3 ? 'Car' : 'Van',
    Handler: at % 5 === 1 || at === 0 ? 'Ann' : '',
    Lapsed: (at % 5 === 1 && at > 80) || at % 50 === 0 ? 'yes' : 'no',
  }));
  const claims = rows(80, (at) => ({ PolicyID: `P${5 * at + 1}`, Incurred: 100 }));
  const { model, warnings } = await draft(policies, claims);
  expect(Object.keys(model.factors)).toEqual(['Use']);
  expect(warnings).toMatch(/Handler \(reveals which rows had claims\), Lapsed \(almost reveals/);
});

it.each([
  ['2023-12-31', '(daysBetween(Start, End) + 1) / 365'],
  ['2024-01-01', 'daysBetween(Start, End) / 365'],
])('works exposure out from dates, where a year ends on %s', async (last, Years) => {
  const policies = rows(9, (at) => ({ Start: '2023-01-01', End: at ? last : '2023-03-31', Claims: at % 2 }));
  expect((await draft(policies)).model.policies).toMatchObject({ derive: { Years }, exposure: 'Years' });
});

it('takes a column with one row a year for the account, whatever its heading', async () => {
  const policies = rows(60, (at) => ({
    Size: 100 + at,
    CL: at % 20,
    Year: 2020 + Math.floor(at / 20),
    Loss: at,
  }));
  const { model } = await draft(policies);
  expect([model.policies.account, Object.keys(model.factors)]).toEqual(['CL', ['Size']]);
});

it('finds the place that coordinates belong to, and otherwise bands them', async () => {
  const policies = rows(80, (at) => ({
    Town: `T${at % 20}`,
    Lat: 50 + (at % 20) / 10,
    Long: (at % 20) / 5,
    Claims: at % 2,
  }));
  expect((await draft(policies)).model.factors).toEqual({
    Town: { coordinates: { latitude: 'Lat', longitude: 'Long' }, unknown: 'refer' },
  });
  const { model } = await draft(policies.map(({ Lat, Long, Claims }) => ({ Lat, Long, Claims })));
  expect(model.factors).toEqual({ Lat: { bands: 'auto' }, Long: { bands: 'auto' } });
});

it("takes an excess that every row has as the book's own", async () => {
  const { model } = await draft(
    rows(20, (at) => ({ Use: at % 2 ? 'Car' : 'Van', Excess: 250, Claims: at % 3, Cost: 90 * (at % 3) })),
  );
  expect([model.cover, Object.keys(model.factors)]).toEqual([{ excess: 250 }, ['Use']]);
});
