import fc from 'fast-check';
import { expect, test } from 'vitest';
import { near, refusal, study } from './run.js';

const lognormal = {
  method: 'retention',
  expectedClaims: 150,
  severity: { lognormal: { mu: 7.5, sigma: 1.6 } },
};

// Every claim is 1,000, so the year is 1,000 times a Poisson count with mean 2.
const fixed = {
  method: 'retention',
  expectedClaims: 2,
  severity: { empirical: [0, 1].map((cumulative) => ({ amount: 1000, cumulative })) },
};
const NONE = Math.exp(-2);

test.each([
  [100_000, 1_000_000, 860_370.41, 115_061.17],
  [250_000, 900_000, 837_470.9, 137_960.67],
])("%d a claim within %d a year, as R's actuar gives it", async (perClaim, aggregate, retained, insured) => {
  const result = await study({ ...lognormal, perClaim, aggregate });
  expect([result.retained / retained, result.insured / insured]).toEqual(near([1, 1], 3));
});

test('claims of one size, with every charge', async () => {
  const charges = { margin: 0.1, creditRisk: 0.02, reinsurance: { rate: 0.05, premium: 3000 } };
  const result = await study({ ...fixed, perClaim: 400, aggregate: 700, ...charges });
  // One claim leaves 400 with the insured, and two or more 700.
  const retained = 2 * NONE * 400 + (1 - 3 * NONE) * 700;
  expect(result.retained).toBeCloseTo(retained, 4);
  expect(result.aboveClaim).toBeCloseTo(1200);
  expect(result.exhaustion).toBeCloseTo(1 - 3 * NONE, 6);
  expect(result.cost).toBeCloseTo(1.1 * (2000 - retained) + 0.02 * retained + 150, 3);
});

test("bad years are the count's quantiles: 2, 4 and 6 claims", async () => {
  const { badYears } = await study({ ...fixed, perClaim: 400 });
  expect(badYears.map((year) => year.retained / 400)).toEqual(near([2, 4, 6], 2));
});

test('an indexed retention is a higher one', async () => {
  const { retained } = await study({ ...fixed, perClaim: 400, indexation: { rate: 0.1, years: 2 } });
  expect(retained).toBeCloseTo(2 * 484);
});

test('retained plus insured is the ground-up cost, and keeping more never costs the insurer more', async () => {
  const amount = fc.integer({ min: 100, max: 2_000_000 });
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 5000 }),
      amount,
      amount,
      async (expectedClaims, perClaim, aggregate) => {
        const options = [
          { name: 'claim', perClaim: 1.5 * perClaim },
          { name: 'year', aggregate: 1.5 * aggregate },
        ];
        const result = await study({ ...lognormal, expectedClaims, perClaim, aggregate, options });
        const groundUp = expectedClaims * Math.exp(7.5 + 1.6 ** 2 / 2);
        expect((result.retained + result.aboveClaim + result.aboveAggregate) / groundUp).toBeCloseTo(1, 9);
        for (const option of result.options)
          expect(option.insured).toBeLessThan(result.insured + 1e-6 * groundUp);
      },
    ),
    { numRuns: 8 },
  );
});

test('a curve can come from a tail study, and from no other', async () => {
  const files = { 'a/tail.json': { method: 'tail', severity: fixed.severity }, 'b.json': fixed };
  const keys = { ...fixed, perClaim: 400 };
  expect((await study({ ...keys, severity: { study: 'a/tail.json' } }, files)).insured).toBeCloseTo(1200);
  expect(await refusal(study({ ...keys, severity: { study: 'b.json' } }, files))).toMatch(
    /takes a tail study/,
  );
});

test('a tail with no finite mean and no limit is refused', async () => {
  const severity = { tail: { threshold: 0, shape: 1, scale: 1000 } };
  expect(await refusal(study({ ...fixed, severity, perClaim: 400 }))).toMatch(/no finite mean.*Give `limit`/);
  const { groundUp } = await study({ ...fixed, severity, perClaim: 400, limit: 9000 });
  expect(groundUp).toBeCloseTo(2000 * Math.log(10));
});

test('`frequency.k` makes the count negative binomial', async () => {
  // In R: sum(dnbinom(N, 6, mu = 100) * pmax(1000 * N - 125000, 0))
  const result = await study({ ...fixed, expectedClaims: 100, frequency: { k: 6 }, aggregate: 125_000 });
  expect(result.aboveAggregate).toBeCloseTo(8041.7, 0);
  expect(result).toMatchObject({ isAccurate: true, warnings: [] });
  expect(await refusal(study({ ...fixed, frequency: { k: 0 }, aggregate: 1000 }))).toMatch(/frequency\.k/);
});

test('a retention that cannot be computed accurately is named in a warning', async () => {
  // Half the claims are 1,000 and half 1,300, so the year has a spike at 2,300.
  const empirical = [
    [1000, 0],
    [1000, 0.5],
    [1300, 0.5],
    [1300, 1],
  ].map(([amount, cumulative]) => ({ amount, cumulative }));
  const options = [{ name: 'Lower', aggregate: 2300 }];
  const result = await study({ ...fixed, severity: { empirical }, aggregate: 2450, options });
  expect([result.isAccurate, result.options[0].isAccurate]).toEqual([true, false]);
  expect(result.warnings).toEqual([expect.stringMatching(/"Lower".*more than 1%/)]);
});
