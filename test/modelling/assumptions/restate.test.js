import { describe, expect, test } from 'vitest';
import { near, refusal } from '../../studies/run.js';
import { fitted, repeated } from './fit.js';

const byYear = { policies: { period: 'Year' } };
const year = (Year, count, size, rest) => ({ Year, Exposure: 100, ...rest, claims: repeated(count, size) });
const pattern = (...shares) => shares.map((developed, at) => ({ months: 12 * (at + 1), developed }));
const bases = ({ peril }) => [peril.frequency.base, peril.severity.base];

describe('development', () => {
  // At ultimate each year has 20 claims of 1,000.
  const years = [year(2023, 20, 1000), year(2024, 20, 800), year(2025, 16, 625)];
  const patterns = { counts: pattern(0.8, 1), amounts: pattern(0.5, 0.8, 1) };
  const development = { asAt: '2025-12-31', ...patterns };

  test('an immature year is not read as a good one', async () => {
    const result = await fitted(years, { ...byYear, development });
    expect(bases(result)).toEqual(near([0.2, 1000], 4));
    expect(result.peril.development).toEqual(patterns);
    expect(result.exhibits.find(({ title }) => /restated/.test(title)).rows[2]).toEqual([
      '2025',
      ...near([16, 20, 10_000, 20_000]),
    ]);
  });

  test('claims are capped once they are developed', async () => {
    const { peril, summary } = await fitted(years, { ...byYear, development, severity: { cap: 900 } });
    expect(summary.cappedCost).toBeCloseTo(60 * 900);
    expect([peril.large.load, peril.large.meanExcess]).toEqual(near([100 / 900, 100]));
  });

  test('claims at ultimate stay as they are, and the book still gets the pattern', async () => {
    const { summary, peril } = await fitted(years, {
      development: { asAt: 'ultimate', counts: patterns.counts },
    });
    expect(summary.cost).toBe(46_000);
    expect(peril.development).toEqual({ counts: patterns.counts, amounts: patterns.counts });
  });

  test('a pattern comes from a study, whose files are recorded', async () => {
    const files = {
      'studies/amounts.json': { method: 'development', file: 'triangle.csv', tail: 1 },
      'studies/triangle.csv': 'origin,12,24,36\n2021,50,80,100\n2022,100,160,\n2023,70,,\n',
    };
    const keys = { ...byYear, development: { ...development, amounts: { study: 'studies/amounts.json' } } };
    const result = await fitted(years, keys, files);
    expect(bases(result)).toEqual(near([0.2, 1000], 4));
    expect(Object.keys(result.book.provenance.assumptions.all['development.amounts'].files)).toEqual(
      Object.keys(files),
    );
  });

  test('cover that is still running must say what its exposure is', async () => {
    const policies = [{ Start: '2025-01-01', End: '2025-12-31', Exposure: 100, claims: repeated(10, 500) }];
    const fit = (exposure) =>
      fitted(policies, {
        policies: { start: 'Start', end: 'End' },
        development: { asAt: '2025-03-14', exposure, counts: pattern(1) },
      });
    expect(await refusal(fit())).toMatch(/runs to 2025-12-31, past `asAt`.*written.*earned/);
    expect(bases(await fit('earned'))).toEqual(near([0.1, 500]));
    const written = await fit('written');
    // 73 days are a fifth of the year.
    expect(bases(written)).toEqual(near([0.5, 500]));
    expect(written.warnings.join()).toMatch(/Only 20.00% of the cost/);
  });

  test.each([
    [{ ...byYear, development: patterns }, /development.*`asAt`/],
    [{ development }, /no dates.*`policies.period`/],
    [
      { ...byYear, development: { ...development, asAt: '2024-12-31', exposure: 'earned' } },
      /2024-12-31 is before the period "2025"/,
    ],
    [
      { ...byYear, development: { ...development, counts: pattern(80, 100) } },
      /development.counts.*is 80.*0\.8/,
    ],
  ])('refuses %j', async (keys, message) => {
    expect(await refusal(fitted(years, keys))).toMatch(message);
  });
});

describe('trend', () => {
  const dated = { ...byYear, costDate: '2025-07-02' };
  const ratios = (values, expected) => values.map((value, at) => value / expected[at]);

  test('stated trends carry claims to the cost date', async () => {
    const trend = { frequency: -0.2, severity: 0.1 };
    const result = await fitted([year(2023, 25, 1000), year(2024, 20, 1100)], { ...dated, trend });
    expect(ratios(bases(result), [0.16, 1210])).toEqual(near([1, 1], 3));
    expect(result.peril.trend).toEqual(trend);
  });

  test("an index is read at each claim's own date", async () => {
    const severity = [
      ['2024-01-01', 100],
      ['2024-03-01', 100],
      ['2024-04-01', 150],
      ['2026-01-01', 150],
    ].map(([date, index]) => ({ date, index }));
    const claims = [
      { Amount: 100, Date: '2024-02-01' },
      { Amount: 100, Date: '2024-11-01' },
    ];
    const { summary } = await fitted([{ Year: 2024, Exposure: 1, claims }], {
      ...dated,
      claims: { date: 'Date' },
      trend: { severity },
    });
    expect(summary.cost).toBeCloseTo(250);
  });

  test('a claim does not inflate past the limit of indemnity', async () => {
    const keys = { ...dated, trend: { severity: 0.1 }, cover: { limit: 1050 } };
    expect((await fitted([year(2024, 2, 1000)], keys)).summary.cost).toBeCloseTo(2100);
  });

  test('a fitted trend is not fooled by a change in mix', async () => {
    const policies = [0, 1, 2].flatMap((after) => [
      year(2023 + after, 30 - 10 * after, 1000 * 1.1 ** after, { Type: 'Car', Exposure: 300 - 100 * after }),
      year(2023 + after, 40 + 40 * after, 5000 * 1.1 ** after, {
        Type: 'Lorry',
        Exposure: 100 + 100 * after,
      }),
    ]);
    const terms = { terms: ['Type'] };
    const keys = {
      ...dated,
      factors: { Type: {} },
      frequency: terms,
      severity: terms,
      trend: { frequency: 'fit', severity: 'fit' },
    };
    expect(Object.values((await fitted(policies, keys)).peril.trend)).toEqual(near([0, 0.1], 3));
  });

  test('nor damped by the cap, nor led by one huge claim', async () => {
    const sizes = (after) =>
      [100, 400, 900, 3000, after === 0 ? 1e6 : 9000].map((size) => size * 1.2 ** after);
    const policies = [0, 1, 2].map((after) => ({ Year: 2023 + after, Exposure: 10, claims: sizes(after) }));
    const { peril } = await fitted(policies, {
      ...dated,
      severity: { cap: 2000 },
      trend: { severity: 'fit' },
    });
    expect(peril.trend.severity).toBeCloseTo(0.2, 3);
  });

  test('a trend comes from a study', async () => {
    const rows = [0, 1, 2].map((after) => ({ period: 2021 + after, cost: 1.07 ** after }));
    const files = { 'trend.json': { method: 'trend', rows, claimAmount: 'cost' } };
    const fit = (kind) =>
      fitted([year(2025, 5, 100)], { ...dated, trend: { [kind]: { study: 'trend.json' } } }, files);
    expect((await fit('severity')).peril.trend.severity).toBeCloseTo(0.07, 3);
    expect(await refusal(fit('frequency'))).toMatch(/trend.json gives no frequency trend/);
  });

  test('undated claims are taken as of the cost date, with a warning', async () => {
    const result = await fitted([year(2020, 5, 100)], { costDate: '2025-07-02', trend: { severity: 0.1 } });
    expect(result.summary.cost).toBe(500);
    expect(result.warnings.join()).toMatch(/as of the cost date, 2025-07-02/);
  });

  test("a peril's own trend replaces the default key by key", async () => {
    const claims = ['fire', 'theft'].map((Cause) => ({ Amount: 100, Cause }));
    const { book } = await fitted([{ Year: 2025, Exposure: 1, claims }], {
      ...dated,
      claims: { peril: 'Cause' },
      trend: { frequency: 0.01, severity: 0.03 },
      perils: { fire: { trend: { severity: 0.08 } }, theft: {} },
    });
    expect(book.perils.fire.trend).toEqual({ frequency: 0.01, severity: 0.08 });
    expect(book.perils.theft.trend).toEqual({ frequency: 0.01, severity: 0.03 });
  });

  test.each([
    [{ ...byYear, trend: { severity: 0.1 } }, /`costDate`/],
    [{ ...dated, trend: { frequency: 'fit' } }, /trend.frequency.*two periods/],
  ])('refuses %j', async (keys, message) => {
    expect(await refusal(fitted([year(2025, 5, 100)], keys))).toMatch(message);
  });
});
