import { expect, it } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { price } from '../../../src/pricing/price.js';
import { csv, fit } from '../fit/support.js';
import { asCsv, drivers } from './portfolios.js';

const quote = async ({ book }, factors, terms) =>
  price(await compileBook(book), { inception: '2027-01-01', items: [{ factors }], ...terms });
const frequency = { terms: 'auto' };
const rows = drivers(4000);

it('refers a number that is far outside the data, where it chose the bands', async () => {
  const result = await fit(
    { factors: { Age: { bands: 'auto' }, Noise: { bands: 'auto' } }, frequency },
    asCsv(rows),
  );
  const referred = async (Age) => (await quote(result, { Age, Noise: -1 })).referrals.length > 0;
  // Ages run from 18 to 77: half the least is 9, and the greatest plus the span is 136.
  expect(await Promise.all([8, 9, 136, 137].map(referred))).toEqual([true, false, false, true]);
});

it('does not search a column that gives the claims away, and warns of one that nearly does', async () => {
  const leaky = rows.map((row, at) => ({
    ...row,
    Handler: row.Claims ? `H${at % 3}` : 'None',
    Lapsed: (row.Claims && at % 5) || at % 50 === 0 ? 'yes' : 'no',
  }));
  const result = await fit({ factors: { Use: {}, Handler: {} }, frequency }, asCsv(leaky));
  expect(result.book.perils.all.frequency.tables.map(({ factors }) => factors)).toEqual([['Use']]);
  expect(result.warnings.join()).toMatch(
    /Handler reveals which rows had claims.*left out of the automatic terms/,
  );
  const { warnings } = await fit({ factors: { Lapsed: {} }, frequency }, asCsv(leaky));
  expect(warnings.join()).toMatch(/Lapsed almost reveals which rows had claims/);
});

it('gives a shrunk relativity the standard error of its difference from the base', async () => {
  const cells = csv('Use,Years,Claims,Cost', 'Car,2000,200,200', 'Van,1000,200,200');
  const keys = {
    factors: { Use: {} },
    frequency: { terms: ['Use'], shape: { Use: { shrink: 0.01, neighbours: 0.01 } } },
  };
  const [car, van] = (await fit(keys, cells)).perils.all.frequency.terms[0].rows;
  // With next to no penalty, that of a log ratio of two counts.
  expect([car.standardError, van.standardError]).toEqual([
    null,
    expect.closeTo(Math.sqrt(1 / 200 + 1 / 200), 4),
  ]);
});

it('prices on a stated exposure curve, and keeps the levels of the factor that chooses it', async () => {
  const policies = csv(
    'Policy,Use,Value,Years',
    Array.from({ length: 20 }, (_, at) => `P${at},${at % 2 ? 'Mill' : 'Office'},1000000,10`),
  );
  const claims = csv(
    'Policy,Cost',
    Array.from({ length: 20 }, (_, at) => `P${at},50000`),
  );
  const result = await fit(
    {
      claims: { file: 'claims.csv', join: 'Policy', amount: 'Cost' },
      factors: { Use: {}, Value: { kind: 'number' } },
      frequency,
      maximumLoss: 'Value',
      curve: { swissRe: 2, by: 'Use', curves: { Mill: { swissRe: 4 } } },
    },
    policies,
    { files: { 'claims.csv': claims } },
  );
  // Bernegger's exposure curve.
  const below = (c, share) => {
    const [b, g] = [Math.exp(3.1 - 0.15 * c * (1 + c)), Math.exp(c * (0.78 + 0.12 * c))];
    return Math.log(((g - 1) * b + (1 - g * b) * b ** share) / (1 - b)) / Math.log(g * b);
  };
  for (const [Use, c] of Object.entries({ Office: 2, Mill: 4 })) {
    const cost = async (terms) => (await quote(result, { Use, Value: 1e6 }, terms)).premium.technical;
    expect(await cost()).toBe(0.1 * 50000);
    expect(await cost({ limit: 200000 })).toBeCloseTo(5000 * below(c, 0.2), 1);
  }
  expect(result.warnings.join()).not.toContain('No price depends');
  // Each use has half of the cost of 1,000,000.
  const [first] = result.claimSizes.all.layers;
  expect(first.expected).toBeCloseTo(500_000 * (below(2, first.to / 1e6) + below(4, first.to / 1e6)), 0);
});

it('warns where a long history has a trend that the model leaves out', async () => {
  const counts = Array.from({ length: 10 }, (_, at) => 2 ** at);
  const history = csv(
    'Year,Years,Claims,Cost',
    counts.map((count, at) => `${2010 + at},1000,${count},${100 * count}`),
  );
  const warningsOf = async (keys) =>
    (await fit({ policies: { period: 'Year' }, ...keys }, history)).warnings.join();
  // The last year has 512 claims, and the average one 102.3: five times as many.
  expect(await warningsOf()).toMatch(
    /frequency has risen over the periods, and is now 40\d\.\d+% above the book/,
  );
  expect(await warningsOf()).not.toContain('severity has');
  expect(await warningsOf({ costDate: '2020-01-01', trend: { frequency: 0 } })).not.toContain(
    'over the periods',
  );
});
