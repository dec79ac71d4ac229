import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalCdf, normalQuantile } from '../../src/statistics/normal.js';
import { severityCurve } from '../../src/statistics/severity-curve.js';

const lognormal = { mu: 7.5, sigma: 1.6 };
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('the normal distribution', () => {
  // pnorm(c(-30, -9, -3, -2.999, -1, 0.5))
  test.each([
    [-30, 4.906713927148e-198],
    [-9, 1.128588405954e-19],
    [-3, 1.34989803163e-3],
    [-2.999, 1.354336533727e-3],
    [-1, 0.1586552539315],
    [0.5, 0.691462461274],
  ])('keeps its relative precision at %d', (z, expected) => {
    expect(normalCdf(z) / expected).toBeCloseTo(1, 11);
  });

  test('gives the quantiles of qnorm(c(1e-12, 0.05, 0.75))', () => {
    expect(normalQuantile(1e-12)).toBeCloseTo(-7.0344838253011, 11);
    expect(normalQuantile(0.05)).toBeCloseTo(-1.6448536269515, 11);
    expect(normalQuantile(0.75)).toBeCloseTo(0.6744897501961, 11);
  });
});

describe('limited moments', () => {
  const expectMoments = (curve, limit, expected) =>
    expected.forEach((moment, at) => expect(curve.limitedMoment(limit, at + 1) / moment).toBeCloseTo(1, 5));

  // Each is R's integrate(function(t) k * t^(k - 1) * S(t), 0, limit), for the survival function S.
  test('of a lognormal', () => {
    expectMoments(severityCurve({ lognormal }), 1e5, [5926.832809902, 1.944381259803e8, 1.259048319527e13]);
  });

  // S is 1 - 0.96 * plnorm(t, 7.5, 1.6) / plnorm(3e4, 7.5, 1.6), then 0.04 * (1 + shape * (t - 3e4) / 2e4)^(-1 / shape).
  test.each([
    [-0.2, [5518.536906167, 1.35680434135e8, 6.002152286653e12]],
    [0, [5651.87023945, 1.566328150356e8, 8.73358081763e12]],
    [1 / 3, [6036.491101016, 2.609517898115e8, 3.84539577637e13]],
    [0.5, [6326.380043421, 3.729706217743e8, 8.26810937163e13]],
    [1, [7410.80873354, 8.798115849682e8, 3.127412624063e14]],
    [1.3, [8099.344408468, 1.232661733282e9, 4.826064554632e14]],
  ])('of a lognormal with a Pareto tail of shape %d', (shape, expected) => {
    const tail = { threshold: 3e4, probability: 0.04, shape, scale: 2e4 };
    expectMoments(severityCurve({ lognormal, tail }), 5e5, expected);
  });

  test('of an empirical curve with a jump', () => {
    // Half are even over 0 to 100, a quarter are 100, a quarter are even over 100 to 300.
    const curve = severityCurve({
      empirical: [
        { amount: 100, cumulative: 0.5 },
        { amount: 100, cumulative: 0.75 },
        { amount: 300, cumulative: 1 },
      ],
    });
    expect(curve.limitedMean(Infinity)).toBeCloseTo(0.5 * 50 + 0.25 * 100 + 0.25 * 200, 10);
    expect(curve.limitedMean(200)).toBeCloseTo(25 + 25 + 0.125 * 150 + 0.125 * 200, 10);
    expect(curve.limitedMoment(100, 2)).toBeCloseTo((0.5 * 100 ** 2) / 3 + 0.5 * 100 ** 2, 8);
    expect(curve.survival(100)).toBe(0.25);
    expect(curve.quantile(0.6)).toBe(100);
  });

  test('are infinite from the order that the tail cannot carry', () => {
    const pareto = (shape) => severityCurve({ tail: { threshold: 10, shape, scale: 3 } });
    expect(pareto(0.4).limitedMean(Infinity)).toBeCloseTo(10 + 3 / 0.6, 10);
    expect(pareto(0.4).limitedMoment(Infinity, 2)).toBeCloseTo(100 + 20 * 5 + (2 * 9) / (0.6 * 0.2), 8);
    expect(pareto(0.4).limitedMoment(Infinity, 3)).toBe(Infinity);
    expect(pareto(1).limitedMean(Infinity)).toBe(Infinity);
    expect(pareto(1.2).limitedMean(Infinity)).toBe(Infinity);
  });
});

test('a higher layer never costs more than a lower one of the same width, and quantiles invert survival', () => {
  const tails = fc.record({
    threshold: between(2e3, 1e5),
    shape: between(-0.5, 1.5),
    scale: between(1e3, 1e5),
  });
  fc.assert(
    fc.property(tails, between(0, 2e5), between(1, 1e5), between(0.01, 0.9999), (tail, x, width, p) => {
      const { limitedMean, survival, quantile } = severityCurve({ lognormal, tail });
      const lower = limitedMean(x + width) - limitedMean(x);
      const upper = limitedMean(x + 2 * width) - limitedMean(x + width);
      expect(upper).toBeGreaterThan(-1e-8);
      expect(upper).toBeLessThan(lower + 1e-8);
      expect(survival(quantile(p))).toBeCloseTo(1 - p, 8);
    }),
  );
});

const point = (amount, cumulative) => ({ amount, cumulative });

test.each([
  [{}, /curve is empty/],
  [{ lognormal, empirical: [point(1, 1)] }, /Keep one/],
  [{ lognormal: { mu: 6500, sigma: 2000 } }, /logarithm/],
  [{ empirical: [point(5, 0.5), point(4, 1)] }, /falls at the amount 4/],
  [{ empirical: [point(5, 0.5)] }, /stops at a cumulative of 0.5/],
  [{ empirical: [point(0, 1)] }, /every size nil/],
  [{ tail: { threshold: 9, probability: 0.1, shape: 0.5, scale: 1 } }, /sizes under 9/],
  [{ empirical: [point(5, 1)], tail: { threshold: 9, shape: 0.5, scale: 1 } }, /No size exceeds/],
])('refuses the curve %j', (spec, message) => {
  expect(() => severityCurve(spec)).toThrow(message);
});
