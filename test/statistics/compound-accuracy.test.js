import { expect, test } from 'vitest';
import { compoundOf } from '../../src/statistics/compound.js';
import { severityCurve } from '../../src/statistics/severity-curve.js';

const mixingOf = (size) => (size < Infinity ? { size } : undefined);
const exponential = (count, mixing) => ({
  count,
  mixing,
  largest: Infinity,
  limitedMean: (x) => -1000 * Math.expm1(-x / 1000),
});
const fixed = (count, amount, mixing) => ({
  count,
  mixing,
  largest: Infinity,
  limitedMean: (x) => Math.min(x, amount),
});
const lognormal = (count, mu, sigma, largest, mixing) => ({
  count,
  mixing,
  largest,
  limitedMean: severityCurve({ lognormal: { mu, sigma } }).limitedMean,
});
const costAbove = (sum, x) => sum.mean - sum.limitedMean(x);

function expectTail(sum, x, cost, chance) {
  expect(Math.abs(costAbove(sum, x) / cost - 1)).toBeLessThan(0.002);
  expect(Math.abs((1 - sum.cdf(x)) / chance - 1)).toBeLessThan(0.002);
  expect(sum.isAccurate(x)).toBe(true);
}

// N exponential claims sum to a gamma. In R, with N <- 1:2e7 and w <- dnbinom(N, size, mu = count):
//   chance <- sum(w * pgamma(x / 1000, N, lower = FALSE))
//   cost <- sum(w * N * 1000 * pgamma(x / 1000, N + 1, lower = FALSE)) - x * chance
test.each([
  [0.01, Infinity, 2000, 1.366886, 0.0013601],
  [0.01, 0.2, 500, 6.153855, 0.0059752],
  [30, 0.2, 3000, 28336.74, 0.496149],
  [30, 0.2, 9e5, 16.43346, 0.000120282],
  [2000, 6, 1e6, 1017204, 0.915176],
  [2000, 6, 5e6, 1330.908, 0.00284497],
  [50000, 0.2, 1e9, 246080.4, 0.00112634],
  [1e6, Infinity, 9.99e8, 1199531, 0.760195],
  [1e6, Infinity, 1003800000, 1578.72, 0.00362854],
  [1e6, 1e7, 1003800000, 1993.554, 0.0043949],
  [1e6, 20000, 1.019e9, 10007.88, 0.00438382],
  [1e6, 6, 1.25e9, 7.635995e7, 0.241437],
])('%d exponential claims at size %d match the exact sum above %d', (count, size, x, cost, chance) => {
  expectTail(compoundOf([exponential(count, mixingOf(size))]), x, cost, chance);
});

// With no lattice: Gil-Pelaez inversion of the sum's characteristic function in SciPy, with one
// claim's found by Gauss-Legendre quadrature over the lognormal density.
test.each([
  [1, Infinity, Infinity, 2994227862.9, 5314.38, 0.0035162],
  [1, Infinity, 20000.0, 3039396646.3, 24409.8, 0.003623],
  [1.6, 100000.0, Infinity, 5964481899.4, 15087.4, 0.0035178],
  [1.6, 100000.0, 20000.0, 6046086203.9, 49823.4, 0.0036236],
  [1.6, 10000000.0, Infinity, 6565641101.3, 29161.3, 0.0038948],
  [1.6, 10000000.0, 20000.0, 6641914710.3, 58942.3, 0.0036585],
  [2.2, 50000000.0, Infinity, 20779123124.3, 296858, 0.004583],
  [2.2, 50000000.0, 20000.0, 20909666651.9, 324069, 0.0041523],
])(
  'a million lognormal claims with sigma %d, limit %d and size %d',
  (sigma, limit, size, x, cost, chance) => {
    expectTail(compoundOf([lognormal(1e6, 7.5, sigma, limit, mixingOf(size))]), x, cost, chance);
  },
);

// In R: sum(dnbinom(N, size, mu = 100) * pmax(1000 * N - 125000, 0))
test.each([
  [6, 8041.7],
  [106, 272.82],
])('100 claims of almost exactly 1,000 at size %d', (size, cost) => {
  const sum = compoundOf([lognormal(100, Math.log(1000), 0.001, Infinity, { size })]);
  expect(costAbove(sum, 125_000) / cost).toBeCloseTo(1, 2);
  expect(sum.isAccurate(125_000)).toBe(true);
});

test('parts share a multiplier only when they hold the same object', () => {
  // At size 1 a count is geometric. With mean 2, P(n) = (2/3)ⁿ / 3; with mean 1, P(n) = 1 / 2ⁿ⁺¹.
  const mixing = { size: 1 };
  const shared = compoundOf([fixed(1, 100, mixing), { ...fixed(1, 100, mixing) }]);
  expect(shared.cdf(0)).toBeCloseTo(1 / 3, 9);
  expect(shared.cdf(100)).toBeCloseTo(1 / 3 + 2 / 9, 7);
  const separate = compoundOf([fixed(1, 100, { size: 1 }), fixed(1, 100, { size: 1 })]);
  expect(separate.cdf(0)).toBeCloseTo(1 / 4, 9);
  expect(separate.cdf(100)).toBeCloseTo(1 / 4 + 2 / 8, 7);
  const withPoisson = compoundOf([fixed(1, 100, mixing), fixed(1, 100)]);
  expect(withPoisson.cdf(100)).toBeCloseTo(Math.exp(-1) * (1 / 2 + 1 / 2 + 1 / 4), 7);
});

test.each([1e12, Infinity])('a size of %d is Poisson', (size) => {
  const [mixed, poisson] = [{ size }, undefined].map((mixing) => compoundOf([exponential(50, mixing)]));
  expect(costAbove(mixed, 70_000) / costAbove(poisson, 70_000)).toBeCloseTo(1, 6);
});

test('claims of size zero leave the sum at zero', () => {
  const sum = compoundOf([{ count: 4, largest: 100, limitedMean: (x) => Math.min(x, 100) / 4 }]);
  expect(sum.cdf(0)).toBeCloseTo(Math.exp(-1), 9);
});

test('a rare huge claim does not blur a million small ones', () => {
  // Below the huge claim, the cdf is P(none of them) × ppois(1001000, 1e6), which R gives as 0.8414657.
  const sum = compoundOf([fixed(0.5, 1e9), fixed(1e6, 1)]);
  expect(sum.cdf(1_001_000)).toBeCloseTo(Math.exp(-0.5) * 0.8414657, 3);
});

test.each([20, 1e5])('a small negative mass changes little among %d claims', (count) => {
  const smooth = exponential(count, { size: 1e4 });
  // The slope rises by 0.001 at 1,500.
  const limitedMean = (x) => smooth.limitedMean(x) - 0.001 * Math.min(x, 1500);
  const [plain, kinked] = [smooth, { ...smooth, limitedMean }].map((part) => compoundOf([part]));
  const margin = 2000 * Math.sqrt(count);
  const ratio = costAbove(kinked, kinked.mean + margin) / costAbove(plain, plain.mean + margin);
  expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
  expect(kinked.isAccurate(kinked.mean + margin)).toBe(true);
});

test('ordinary risks are accurate at any aggregate, and so is a negligible cost', () => {
  for (const count of [0.01, 2, 80, 3000]) {
    for (const limit of [1000, 100_000, Infinity]) {
      const sum = compoundOf([lognormal(count, 7.5, 1.6, limit, { size: 8 })]);
      for (const x of [0, limit, 0.5 * sum.mean, 1.25 * sum.mean, 50 * sum.mean]) {
        expect(sum.isAccurate(x), `${count} claims up to ${limit}, at ${x}`).toBe(true);
      }
    }
  }
});

test('an amount on a point mass that the lattice misses is not accurate', () => {
  const sum = compoundOf([fixed(2, 1000), fixed(2, 1300)]);
  expect([2000, 2300, 2450].map(sum.isAccurate)).toEqual([false, false, true]);
});
