import { describe, expect, test } from 'vitest';
import { near, refusal, study } from './run.js';

const columns = { method: 'trend', exposure: 'exposure', claimCount: 'claims', claimAmount: 'cost' };
const table = (rows) => rows.map(([period, exposure, claims, cost]) => ({ period, exposure, claims, cost }));

describe('trend', () => {
  test("the 1997 paper's clothing manufacturers (3.3.4)", async () => {
    const rows = table([
      [1995, 25_000, 4346, 61_721_473],
      [1996, 41_666, 7157, 103_213_350],
      [1997, 27_778, 4722, 71_275_143],
      [1998, 18_518, 3184, 50_886_881],
    ]);
    const { frequency, severity, cost } = await study({ ...columns, rows });
    expect(frequency.periods.map((each) => each.observed)).toEqual(near([0.1738, 0.1718, 0.17, 0.1719], 4));
    expect(severity.periods.map((each) => each.observed)).toEqual(near([14_202, 14_421, 15_094, 15_982], 0));
    // R: lm(log(claims / exposure) ~ midYear, weights = exposure), and the same for cost by claims.
    expect([frequency.rate, frequency.standardError]).toEqual(near([-0.00497016154, 0.00410672831], 9));
    expect([severity.rate, severity.standardError]).toEqual(near([0.04039755905, 0.00760820733], 9));
    expect(cost).toBeCloseTo(0.99502983846 * 1.04039755905 - 1, 9);
  });

  test("standardised rates move as the period's effect in R's Poisson GLM", async () => {
    const exposures = [100, 50, 20, 10, 80, 60, 40, 30, 30, 40, 90, 70];
    const rows = [10, 9, 5, 6, 9, 11, 12, 15, 4, 9, 25, 41].map((claims, at) => ({
      period: 2021 + Math.floor(at / 4),
      a: at % 4 < 2,
      b: at % 2,
      exposure: exposures[at],
      claims,
    }));
    const spec = { method: 'trend', rows, exposure: 'exposure', claimCount: 'claims', mix: ['a', 'b'] };
    const { frequency } = await study(spec);
    const [first, ...later] = frequency.periods.map((each) => each.standardised);
    // glm(claims ~ period + a + b + offset(log(exposure)), poisson)
    expect(later.map((rate) => rate / first)).toEqual(near([1.03700742303, 1.12962003891]));
    expect(frequency.unstandardised).toBeGreaterThan(0.4);
  });

  test('an immature year is not read as a fall', async () => {
    const rows = table([
      [2023, 100, 20, 2000],
      [2024, 100, 20, 1600],
      [2025, 100, 15, 1000],
    ]);
    const pattern = (shares) => shares.map((developed, at) => ({ months: 12 * (at + 1), developed }));
    const development = { asAt: '2025-12-31', counts: pattern([0.75, 1]), amounts: pattern([0.5, 0.8, 1]) };
    const { frequency, severity } = await study({ ...columns, rows, development });
    expect([frequency.rate, severity.rate]).toEqual(near([0, 0]));
  });

  test('quarters give a yearly rate', async () => {
    const rows = [1, 2, 3, 4].map((quarter) => ({ period: `2025Q${quarter}`, cost: 100 * 1.02 ** quarter }));
    const { severity, frequency } = await study({ method: 'trend', rows, claimAmount: 'cost' });
    expect(severity.rate).toBeCloseTo(1.02 ** 4 - 1, 3);
    expect(frequency).toBeNull();
  });

  test('one period has no trend, and two are not trusted', async () => {
    const rows = table([
      [2024, 10, 2, 50],
      [2025, 10, 3, 90],
    ]);
    expect((await study({ ...columns, rows })).warnings[0]).toMatch(/rests on two periods/);
    const one = await study({ ...columns, rows: rows.slice(1) });
    expect([one.frequency.rate, one.cost]).toEqual([null, null]);
  });

  test.each([
    [[['Spring', 1, 1, 1]], /period.*Spring cannot be dated/],
    [[[2025, 0, 1, 1]], /rows\[0\].*"exposure" is 0/],
    [[[2025, 1, -1, 1]], /rows\[0\].*"claims" is -1/],
  ])('refuses %j', async (rows, message) => {
    expect(await refusal(study({ ...columns, rows: table(rows) }))).toMatch(message);
  });
});

describe('claim sizes', () => {
  const rows = [
    ...[500, 950, 3000, 0].map((amount) => ({ year: 2024, amount })),
    ...[950, 1000].map((amount) => ({ year: 2025, amount })),
  ];
  const spec = { method: 'claim-sizes', rows, period: 'year', bands: [2000, 1000] };

  test('an edge belongs to the band above it', async () => {
    const { periods, total } = await study(spec);
    expect(periods.map((each) => each.shares)).toEqual([
      [2 / 3, 0, 1 / 3],
      [0.5, 0.5, 0],
    ]);
    expect(total).toMatchObject({
      claimCount: 5,
      median: 950,
      costShares: [2400 / 6400, 1000 / 6400, 3000 / 6400],
    });
  });

  test('claims are inflated before they are banded', async () => {
    const { periods } = await study({ ...spec, inflation: 0.1, costDate: '2025-07-02' });
    expect(periods[0].shares).toEqual([1 / 3, 1 / 3, 1 / 3]);
    expect(periods[0].median / 950).toBeCloseTo(1.1, 3);
  });

  test('inflation needs a date to go to', async () => {
    expect(await refusal(study({ ...spec, inflation: 0.1 }))).toMatch(/inflation.*`costDate`/);
  });
});
