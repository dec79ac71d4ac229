import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compoundOf } from '../../src/statistics/compound.js';
import { severityCurve } from '../../src/statistics/severity-curve.js';

const { limitedMean } = severityCurve({ lognormal: { mu: 7.5, sigma: 1.6 } });
const claims = (count, largest = 1e5) => ({ count, limitedMean, largest });

// In R, on a plain lattice of 2^22 points h = 1 to 100 apart, with L the lognormal's limited mean:
//   p <- diff(L(seq(0, 1e5, h))) / h; f <- c(1 - p[1], -diff(p), p[length(p)])
//   g <- Re(fft(exp(n * (fft(c(f, rep(0, 2^22 - length(f)))) - 1)), inverse = TRUE)) / 2^22
//   sum(g * pmax(s - x, 0)); sum(g[s < x]) + g[s == x] / 2
test.each([
  [2, 6000, 8207.593314, 0.560251],
  [150, 1e6, 28654.5009, 0.7534664],
  [5000, 29.5e6, 463474.55, 0.4501418],
  [50000, 290e6, 6364706.1, 0.0204316],
])('with %d expected claims, the cost above %d is as R finds it', (count, x, above, below) => {
  const sum = compoundOf([claims(count)]);
  expect((sum.mean - sum.limitedMean(x)) / above).toBeCloseTo(1, 3);
  expect(sum.cdf(x)).toBeCloseTo(below, 3);
});

test('claims of one size give the Poisson distribution', () => {
  const sum = compoundOf([{ count: 2, limitedMean: (x) => Math.min(x, 100), largest: 100 }]);
  const none = Math.exp(-2);
  expect(sum.cdf(0)).toBeCloseTo(none, 10);
  expect(sum.cdf(250)).toBeCloseTo(none * (1 + 2 + 2), 7);
  expect(sum.limitedMean(150)).toBeCloseTo(100 * 2 * none + 150 * (1 - 3 * none), 5);
});

test('sizes with no finite mean still have a limited one', () => {
  // Every claim is over 1,000, so the first one fills the limit.
  const heavy = severityCurve({ tail: { threshold: 1000, shape: 1.5, scale: 500 } });
  const sum = compoundOf([{ count: 0.7, limitedMean: heavy.limitedMean, largest: Infinity }]);
  expect(sum.mean).toBe(Infinity);
  expect(sum.limitedMean(900)).toBeCloseTo(900 * (1 - Math.exp(-0.7)), 4);
});

test('amounts out of reach on either side are exact', () => {
  const sum = compoundOf([claims(5000)]);
  expect(sum.limitedMean(1e6)).toBe(1e6);
  expect(sum.cdf(1e6)).toBe(0);
  expect(sum.limitedMean(1e12)).toBe(5000 * limitedMean(1e5));
  expect(sum.cdf(1e12)).toBe(1);
  expect(compoundOf([]).limitedMean(5)).toBe(0);
});

test('splitting the claims in two changes nothing, and a higher limit never holds less', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(-2, 3), between(0.1, 0.9), between(0.2, 3), (magnitude, share, multiple) => {
      const count = 10 ** magnitude;
      const whole = compoundOf([claims(count)]);
      const split = compoundOf([claims(count * share), claims(count * (1 - share))]);
      const x = whole.mean * multiple;
      expect(split.limitedMean(x) / whole.limitedMean(x)).toBeCloseTo(1, 7);
      expect(whole.limitedMean(1.5 * x)).toBeGreaterThanOrEqual(whole.limitedMean(x) * (1 - 1e-7));
    }),
    { numRuns: 25 },
  );
});
