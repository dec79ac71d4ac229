import { describe, expect, test } from 'vitest';
import { severityCurve } from '../../../src/statistics/severity-curve.js';
import { near, refusal } from '../../studies/run.js';
import { fitted, repeated } from './fit.js';

const one = (claims) => [{ Exposure: 100, claims }];
const few = one([100, 400, -50, 3000, 12_000]);
const severity = { cap: 1000 };
const exponential = { tail: { threshold: 0, shape: 0, scale: 1000 } };
const limited = (x) => -1000 * Math.expm1(-x / 1000);
const pareto = Array.from({ length: 200 }, (_, at) =>
  Math.round(2500 * ((1 - (at + 0.5) / 200) ** -0.4 - 1)),
);

test("the load is the claims' own, and stops at the maximum", async () => {
  const { peril } = await fitted(few, { severity, large: { maximum: 10_000 } });
  const { load, meanExcess, catastropheLoad } = peril.large;
  expect([load, meanExcess, catastropheLoad]).toEqual(near([11_000 / 2450, 5500, 2000 / 2450]));
  expect(peril.curve).toBeUndefined();
});

test('or the curve gives it', async () => {
  const { summary, peril } = await fitted(few, {
    severity,
    curve: exponential,
    large: { basis: 'curve', maximum: 4000 },
  });
  expect(summary.largeLoad).toBeCloseTo(limited(4000) / limited(1000) - 1, 9);
  expect(peril.large).toEqual({ basis: 'curve', maximum: 4000 });
});

test('a derived load table is exact at the cap', async () => {
  const large = { loadTable: 'derive', limitTable: { expectedClaims: [10, 1000] } };
  const { summary, peril } = await fitted(few, { severity: { cap: 1111 }, curve: exponential, large });
  expect(peril.large.basis).toBe('table');
  expect(summary.largeLoad).toBeCloseTo(1000 / limited(1111) - 1, 9);
  expect(peril.large.limitTable.map((row) => row.expectedClaims)).toEqual([10, 1000]);
});

describe('the curve', () => {
  test('with one load for all, it is the claims as they stand', async () => {
    const { peril } = await fitted(one(pareto), { severity: { cap: 1234 }, large: { basis: 'empirical' } });
    const { limitedMean } = severityCurve(peril.curve);
    expect(limitedMean(Infinity) / limitedMean(1234) - 1).toBeCloseTo(peril.large.load, 6);
    expect((await fitted(one(pareto), { curve: 'none' })).peril.curve).toBeUndefined();
  });

  test('claims that had a limit get a tail that goes beyond it', async () => {
    const { peril } = await fitted(one(pareto.map((size) => Math.min(size, 10_000))), {
      cover: { limit: 10_000 },
      severity: { cap: 5000 },
      large: { basis: 'empirical' },
    });
    // The sizes are the quantiles of a Pareto that passes 20,000 with the chance 9^−2.5.
    expect(severityCurve(peril.curve).survival(20_000) / 9 ** -2.5).toBeCloseTo(1, 0);
  });

  test('it is fitted to the claims as restated', async () => {
    const keys = { policies: { period: 'Year' }, costDate: '2025-07-02', curve: { fit: { threshold: 0 } } };
    const scaleAt = async (rate) =>
      (await fitted([{ Year: 2024, Exposure: 1, claims: pareto }], { ...keys, trend: { severity: rate } }))
        .peril.curve.tail.scale;
    expect((await scaleAt(0.5)) / (await scaleAt(0))).toBeCloseTo(1.5, 2);
  });

  test("a tail study gives it and its tables, if it is in the model's money", async () => {
    const study = { study: 'tail.json' };
    const files = {
      'tail.json': {
        method: 'tail',
        severity: exponential,
        costDate: '2025-01-01',
        loadTable: { limits: [1000] },
      },
    };
    const keys = { severity, curve: study, large: { loadTable: study, limitTable: study } };
    const { peril, summary } = await fitted(few, { ...keys, costDate: '2025-01-01' }, files);
    expect(peril.curve).toEqual(exponential);
    expect(summary.largeLoad).toBeCloseTo(1000 / limited(1000) - 1);
    expect(await refusal(fitted(few, { ...keys, costDate: '2026-01-01' }, files))).toMatch(
      /prices of 2025-01-01/,
    );
  });
});

describe("the weight on a risk's own large claims", () => {
  const keys = { policies: { account: 'Client' }, severity };
  const accounts = (...largeOf20) =>
    largeOf20.map((large, Client) => ({
      Client,
      Exposure: 1,
      claims: [...repeated(large, 5000), ...repeated(20 - large, 100)],
    }));

  test('k is the variance within accounts over that between them', async () => {
    // Within: (2 × 18 + 10 × 10) / 20 / 38. Between: (2 × 20 × 0.2² − within) / 20.
    const within = 6.8 / 38;
    const { peril } = await fitted(accounts(2, 10), keys);
    expect(within / ((1.6 - within) / 20)).toBeLessThan(40 / 12);
    // So the floor holds: the book counts for one large claim, which is 40 / 12 claims.
    expect(peril.large.k).toBe(3.33);
    const closer = (4 * 16 + 10 * 10) / 20 / 38;
    expect((await fitted(accounts(4, 10), keys)).peril.large.k).toBeCloseTo(
      closer / ((0.9 - closer) / 20),
      1,
    );
  });

  test('accounts that are alike get none, and a stated k stands', async () => {
    const alike = await fitted(accounts(6, 6), { ...keys, large: { k: 'fit' } });
    expect(alike.peril.large.k).toBeUndefined();
    expect(alike.warnings.join()).toMatch(/get no weight/);
    expect((await fitted(accounts(6, 6), { ...keys, large: { k: 250 } })).peril.large.k).toBe(250);
    expect((await fitted(accounts(4, 10), { ...keys, large: { k: 'none' } })).peril.large.k).toBeUndefined();
  });
});

test.each([
  [{ large: { maximum: 1e6 } }, /large.*`severity.cap`/],
  [{ severity, large: { maximum: 500 } }, /500 is under the cap of 1000/],
  [{ severity, large: { basis: 'table' } }, /`large.loadTable`/],
  [{ severity, large: { basis: 'curve' } }, /curve.*4 positive claims/],
  [{ severity, large: { k: 'fit' } }, /`policies.account`/],
  [{ severity, curve: { tail: { threshold: 0, shape: 1.2, scale: 1 } } }, /no finite mean.*`large.maximum`/],
])('refuses %j', async (keys, message) => {
  expect(await refusal(fitted(few, keys))).toMatch(message);
});
