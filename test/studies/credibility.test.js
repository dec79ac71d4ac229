import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { limitedFluctuationZ } from '../../src/actuarial/credibility/limited-fluctuation.js';
import { lacksPublicData, publicData } from '../support/environment.js';
import { near, refusal, study } from './run.js';

describe('limited fluctuation', () => {
  const paper = {
    method: 'limited-fluctuation',
    expectedClaims: 100,
    severity: { lognormal: { mu: 7, sigma: 1.5 } },
    change: 0.15,
    probability: 0.2,
  };

  test("all 25 cells of the 1997 paper's table (5.2.2)", async () => {
    const { table, z } = await study(paper);
    const printed = [
      [7, 10, 15, 23, 40],
      [13, 20, 30, 46, 79],
      [20, 31, 45, 70, 100],
      [26, 41, 61, 93, 100],
      [33, 51, 76, 100, 100],
    ];
    expect(table.map((cell) => Math.round(100 * cell.z))).toEqual(printed.flat());
    expect(table[11]).toMatchObject({ change: 0.15, probability: 0.2 });
    expect(z).toBeCloseTo(0.30542422679, 7);
  });

  test("the paper's 150-vehicle fleet earns 0.59", async () => {
    const fleet = {
      expectedClaims: 40,
      severity: { lognormal: { mu: 6.3, sigma: 1.4 } },
      change: 0.1,
      probability: 0.5,
    };
    expect((await study({ ...paper, ...fleet })).z).toBeCloseTo(0.58931077052, 7);
  });

  test('the estimate is on three years, or on each year in turn', async () => {
    const z = 0.30542422679;
    const keys = { ...paper, complement: 100 };
    expect((await study({ ...keys, observed: [900, 120, 150, 180] })).estimate).toBeCloseTo(100 + 50 * z);
    const recursive = await study({ ...keys, observed: [200, 100], recursive: true });
    expect(recursive.estimate).toBeCloseTo(100 + 100 * z * (1 - z));
  });

  test('a tail with no skewness needs a cap', async () => {
    const heavy = { ...paper, severity: { tail: { threshold: 0, shape: 0.5, scale: 1000 } } };
    expect(await refusal(study(heavy))).toMatch(/severity.*Give `cap`/);
    // Every claim of a cap this low is the cap, so φ is 1.
    expect((await study({ ...heavy, cap: 0.01 })).phi).toBeCloseTo(1, 4);
  });

  test('the weight never falls as a risk grows', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(
        between(0.001, 500),
        between(1, 3),
        between(0.1, 2),
        between(0.01, 0.99),
        (claims, growth, sigma, probability) => {
          const moments = [1, 2, 3].map((order) => Math.exp((order * sigma) ** 2 / 2));
          const zAt = (expectedClaims) =>
            limitedFluctuationZ({ expectedClaims, moments, change: 0.1, probability });
          expect(zAt(claims)).toBeGreaterThan(0);
          expect(zAt(claims * growth)).toBeGreaterThanOrEqual(zAt(claims) - 1e-12);
        },
      ),
    );
  });
});

describe('the square-root rule', () => {
  const method = 'classical-credibility';

  test.each([
    [11_520, 0.4053, 0.4053],
    [272, 0.0388, 0.2216],
    [2819, 0.2012, 0.2012],
    [215, 0.0379, 0.2415],
  ])("the 1997 paper's cell of %d claims (3.4.3)", async (claimCount, observed, printed) => {
    const { fullCredibility, estimate } = await study({ method, claimCount, observed, complement: 0.4053 });
    expect(fullCredibility).toBeCloseTo(1082.2173816, 4);
    expect(estimate).toBeCloseTo(printed, 4);
  });

  test('varying sizes raise the standard by 1 + their squared variation', async () => {
    expect((await study({ method, claimCount: 1, severityVariation: 2 })).fullCredibility).toBeCloseTo(
      5 * 1082.2173816,
    );
  });

  test('half an estimate is refused', async () => {
    expect(await refusal(study({ method, claimCount: 1, observed: 1 }))).toMatch(
      /both `observed` and `complement`/,
    );
  });
});

describe('Bühlmann-Straub', () => {
  const method = 'buhlmann-straub';
  const rowsOf = (groups) => groups.flatMap(([group, ratios]) => ratios.map((ratio) => ({ group, ratio })));

  test.skipIf(lacksPublicData())("Hachemeister's states, as R's actuar gives them", async () => {
    const file = publicData('hachemeister/hachemeister.csv');
    const result = await study({ method, file, group: 'state', weight: 'weight' });
    expect([result.betweenVariance, result.withinVariance]).toEqual(near([89_638.726233, 139_120_025.93], 1));
    const estimates = Object.values(result.groups).map((group) => group.estimate);
    expect(estimates).toEqual(near([2055.165, 1523.706, 1793.444, 1442.967, 1603.285], 2));
  });

  test('equal weights, whatever the groups are called', async () => {
    // Within: (2 + 2) / 2 = 2. Between: (2 × 9 + 2 × 9 − 2) / 2 = 17. Z = 2 / (2 + 2/17).
    const { k, groups } = await study({
      method,
      rows: rowsOf([
        ['__proto__', [1, 3]],
        ['B', [7, 9]],
      ]),
    });
    expect(k).toBeCloseTo(2 / 17);
    expect(Object.keys(groups)).toEqual(['__proto__', 'B']);
    expect(groups.B.estimate).toBeCloseTo(5 + (3 * 17) / 18);
  });

  test('groups that differ by chance alone get the overall mean', async () => {
    const { groups, warnings } = await study({
      method,
      rows: rowsOf([
        ['A', [0, 10]],
        ['B', [1, 11]],
      ]),
    });
    expect(groups.A).toMatchObject({ z: 0, estimate: 5.5 });
    expect(warnings[0]).toMatch(/no more than chance/);
  });

  test('one period each is too few', async () => {
    expect(
      await refusal(
        study({
          method,
          rows: rowsOf([
            ['A', [1]],
            ['B', [2]],
          ]),
        }),
      ),
    ).toMatch(/two periods/);
  });
});

describe('the frequency and severity blend', () => {
  const method = 'frequency-severity';
  const year = (period, claimCount, cappedCost) => ({
    period,
    claimCount,
    cappedCost,
    expectedCount: 5,
    expectedCost: 5000,
  });
  const rows = [year(2024, 8, 4000), year(2025, 4, 5000)];

  test('with stated constants', async () => {
    const { risk } = (await study({ method, rows, frequency: { k: 8 }, severity: { k: 20 } })).groups;
    expect(risk.frequencyMultiplier).toBeCloseTo((8 + 12) / (8 + 10));
    expect(risk.severityMultiplier).toBeCloseTo((20 + 9) / (20 + 12));
  });

  test('an older year decays', async () => {
    const { risk } = (await study({ method, rows, frequency: { k: 8 }, decay: 0.5 })).groups;
    expect(risk.multiplier).toBeCloseTo((8 + 4 + 4) / (8 + 2.5 + 5));
  });

  test('with none, a back-test trusts accounts that repeat themselves and not those that swap', async () => {
    const fleets = (claims) =>
      Array.from({ length: 80 }, (_, at) => {
        const count = claims(at >> 1, at % 2);
        return { fleet: at >> 1, ...year(2024 + (at % 2), count, 1000 * count) };
      });
    const steady = await study({ method, group: 'fleet', rows: fleets((fleet) => (fleet % 2 ? 2 : 8)) });
    expect([steady.groups[0].multiplier, steady.groups[1].multiplier]).toEqual(near([1.6, 0.4], 1));
    const swapping = await study({
      method,
      group: 'fleet',
      rows: fleets((fleet, later) => ((fleet + later) % 2 ? 2 : 8)),
    });
    expect(swapping.constants).toEqual({});
    expect(await refusal(study({ method, rows }))).toMatch(/there are 1\. Give `frequency/);
  });
});
