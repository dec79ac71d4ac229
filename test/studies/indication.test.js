import fc from 'fast-check';
import { expect, it } from 'vitest';
import { onLevelFactor } from '../../src/actuarial/on-level.js';
import { localFolder, runStudy } from '../../src/index.js';
import { number, premiumOf, tariffFolder } from '../support/tariffs.js';

const run = (keys, folder = '.') =>
  runStudy(
    {
      method: 'indication',
      rows: [{ year: 2011, premium: 1000, losses: 619 }],
      rateChanges: [],
      development: { asAt: 'ultimate' },
      effective: '2013-01-01',
      ...keys,
    },
    localFolder(folder),
  );

const rateChanges = [
  { date: '2010-07-01', change: 0.05 },
  { date: '2011-01-01', change: 0.1 },
  { date: '2012-04-01', change: -0.01 },
];

it("gives Werner and Modlin's on-level factor of 1.0431 for calendar 2011", async () => {
  expect((await run({ rateChanges })).result.years[0].onLevelFactor).toBeCloseTo(1.0431, 4);
  // All of policy year 2011 was written at 1.155.
  expect((await run({ rateChanges, years: 'policy' })).result.years[0].onLevelFactor).toBeCloseTo(0.99, 12);
});

it("gives Werner and Modlin's indication of −6.2%, and weighs it against a complement", async () => {
  const loadings = { fixedExpenses: 0.113, variableExpenses: 0.17, profit: 0.05 };
  expect((await run(loadings)).result.change).toBeCloseTo(-0.062, 3);
  const credibility = { claimCount: 250, fullCredibility: 1000, complement: 0.04 };
  expect((await run({ ...loadings, credibility })).result.change).toBeCloseTo(
    (0.732 / 0.78 - 1 + 0.04) / 2,
    12,
  );
});

it('agrees with adding up policies that are written evenly, for any term', () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 36 }), fc.integer({ min: -40, max: 14 }), (months, changed) => {
      const term = months / 12;
      let mean = 0;
      for (let step = 0.5; step < 4800; step++) {
        const written = step / 1200 - 3;
        const earned = Math.max(0, Math.min(1, written + term) - Math.max(0, written)) / term;
        mean += (earned * (written > changed / 12 ? 1.2 : 1)) / 1200;
      }
      expect(onLevelFactor([{ time: changed / 12, change: 0.2 }], 0, term, false)).toBeCloseTo(1.2 / mean, 9);
    }),
  ));

it('develops losses, and trends both sides from mid-year to a year after the new rates start', async () => {
  const development = {
    asAt: '2012-12-31',
    amounts: [
      { months: 12, developed: 0.5 },
      { months: 24, developed: 0.8 },
      { months: 36, developed: 1 },
    ],
  };
  const { result } = await run({
    development,
    trend: { losses: 0.05, premium: 0.02 },
    claimsHandling: 0.1,
    catastrophe: 0.03,
  });
  expect(result.lossRatio).toBeCloseTo((0.619 / 0.8) * 1.1 * (1.05 / 1.02) ** 2.5 + 0.03, 12);
});

it("prices each past policy again on today's tariff, and leaves none out", async () => {
  const rerated = (rows) =>
    run(
      { rateChanges: undefined, rerate: { book: '.', file: 'policies.csv', year: 'Year', earned: 'Earned' } },
      tariffFolder(
        { factors: { Sum: number() }, steps: premiumOf('Sum / 100', { per: 'item', min: 300 }) },
        { 'policies.csv': `Year,Earned,Sum\n2011,1,100000\n2011,0.5,1000\n2010,1,5\n${rows}` },
      ),
    );
  expect((await rerated('')).result.years[0]).toMatchObject({ onLevelPremium: 1150, lossRatio: 619 / 1150 });
  await expect(rerated('2011,1,\n')).rejects.toThrow(/cannot be priced again\. .*Sum is missing/);
});

it('refuses a policy whose rows differ in the share that was earned', () => {
  const folder = tariffFolder(
    { layout: { account: 'Policy' }, steps: premiumOf(500, { per: 'item' }) },
    { 'policies.csv': 'Policy,year,Earned\nA,2011,1\nA,2011,0.2\n' },
  );
  return expect(
    run({ rateChanges: undefined, rerate: { book: '.', file: 'policies.csv', earned: 'Earned' } }, folder),
  ).rejects.toThrow('differ in year or Earned');
});

it.each([
  [{ rateChanges: undefined }, 'either `rateChanges` or `rerate`'],
  [{ effective: '2010-01-01' }, 'before the new rates start'],
  [{ development: { asAt: '2011-06-30', amounts: [{ months: 12, developed: 1 }] } }, 'had not ended'],
])('refuses %j', (keys, message) => expect(run(keys)).rejects.toThrow(message));

it('warns where losses are not developed', async () =>
  expect((await run({ development: undefined })).warnings).toEqual([
    expect.stringContaining('taken as ultimate'),
  ]));
