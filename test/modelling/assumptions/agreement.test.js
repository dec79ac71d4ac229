import { describe, expect, test } from 'vitest';
import { compileBook } from '../../../src/book/compile/book.js';
import { quoteOn } from '../../pricing/books.js';
import { refusal } from '../../studies/run.js';
import { fitted } from './fit.js';

const one = (claims) => [{ Exposure: 100, Year: 2024, claims }];
const quantiles = (size) =>
  one(Array.from({ length: 400 }, (_, at) => Math.round(size(1 - (at + 0.5) / 400))));
const policies = quantiles((above) => -1000 * Math.log(above));
const curve = { tail: { threshold: 0, shape: 0, scale: 1000 } };
const severity = { cap: 1000 };
const limits = (...amounts) =>
  amounts.map((limit, at) => ({ expectedClaims: 10 + 100 * at, low: limit, medium: limit, high: limit }));
const loads = (rows) => rows.map(([limit, load]) => ({ limit, low: load, medium: load, high: load }));
const warningsOf = async (...given) =>
  (await fitted(...given)).warnings.filter((each) => !/repeat/.test(each));

test('a derived load table reaches stated limits, so the cost does not depend on them', async () => {
  const { book } = await fitted(policies, {
    severity,
    curve,
    large: { limitTable: limits(7, 90_000), loadTable: 'derive' },
  });
  const compiled = await compileBook(book);
  for (const exposure of [1, 10, 1000]) {
    const { expected, referrals } = quoteOn(compiled, { items: [{ exposure }] });
    // Four claims a unit, of 1,000 each.
    expect((expected.attritional + expected.large) / exposure / 4000).toBeCloseTo(1, 1);
    expect(referrals).toEqual([]);
  }
});

test('the load that the fit reports is the one that a quote takes from the table', async () => {
  const { summary } = await fitted(policies, {
    severity,
    large: {
      loadTable: loads([
        [100, 3],
        [10_000, 1],
      ]),
    },
  });
  // 1,000 is half-way on a log scale.
  expect(summary.largeLoad).toBeCloseTo(2, 9);
});

test('claims above the limit of indemnity are held to it, whether or not they are restated', async () => {
  const { summary, warnings } = await fitted(one([100, 900, 7000]), { cover: { limit: 5000 } });
  expect(summary.cost).toBe(6000);
  expect(warnings.join()).toMatch(/exceeded by 1 claim, and the 2,000.00 above it/);
});

test.each([
  [{ curve, large: { limitTable: 'derive', loadTable: 'derive' } }, undefined],
  [
    { curve: { tail: { threshold: 5000, shape: 0, scale: 1000 } } },
    /mean claim is 1,000.00, but the actual mean claim is 632/,
  ],
  [
    {
      curve,
      large: {
        limitTable: limits(500, 4000),
        loadTable: loads([
          [500, 1.5],
          [1000, 0.6],
        ]),
      },
    },
    /does not reach.*4,000/,
  ],
  // (1 − e⁻⁴) / (1 − e⁻¹) is 1.553.
  [
    {
      curve,
      large: {
        limitTable: limits(1000, 4000),
        loadTable: loads([
          [1000, 0.6],
          [4000, 0.6],
        ]),
      },
    },
    /55.30% more.*4,000/,
  ],
  [
    { curve, large: { maximum: 9000, loadTable: { study: 'tail.json' } } },
    /run to 3,000.*to 9,000.*not loaded/,
  ],
  [{ curve, large: { maximum: 3000, loadTable: { study: 'tail.json' } } }, undefined],
])('%j warns: %s', async (keys, warning) => {
  const files = { 'tail.json': { method: 'tail', severity: curve, maximum: 3000 } };
  expect(await warningsOf(policies, { severity, ...keys }, files)).toEqual(
    warning ? [expect.stringMatching(warning)] : [],
  );
});

test('a load from the curve that lies mostly beyond the claims draws a warning, which a maximum does not end', async () => {
  const heavy = quantiles((above) => 1000 * (above ** -0.95 - 1));
  const keys = { severity, curve: { fit: { threshold: 0 } }, large: { basis: 'curve', maximum: 1e6 } };
  expect(await warningsOf(heavy, keys)).toEqual([
    expect.stringMatching(/above the largest claim.*`cover.limit`/),
  ]);
  expect(await warningsOf(heavy, { ...keys, cover: { limit: 1e6 } })).toEqual([]);
});

describe('mistakes in time', () => {
  const dated = { policies: { period: 'Year' }, costDate: '2025-07-01' };
  const pattern = (...points) => ({
    ...dated,
    development: {
      asAt: '2024-12-31',
      amounts: points.map(([months, developed]) => ({ months, developed })),
    },
  });

  test('ages in years are refused', async () => {
    expect(await refusal(fitted(policies, pattern([1, 0.6], [2, 1])))).toMatch(/At 1 months.*ages in months/);
  });

  test.each([
    [pattern([12, 1.6], [24, 1]), /At 12 months.*expected to fall/],
    [pattern([12, 0.7], [24, 0.3]), /At 24 months.*the pattern ends/],
    [pattern([6, 0.7], [24, 1]), /At 6 months.*part of the year's accidents/],
    [
      {
        ...dated,
        trend: {
          severity: [
            { date: '2014-07-01', index: 100 },
            { date: '2015-07-01', index: 103 },
          ],
        },
      },
      /extrapolated 10.0 years beyond/,
    ],
  ])('%j', async (keys, warning) => {
    const others = (await warningsOf(policies, keys)).filter((each) => !each.includes('`claims.open`'));
    expect(others).toEqual([expect.stringMatching(warning)]);
  });
});
