import { describe, expect, test } from 'vitest';
import { lacksPublicData, publicData } from '../support/environment.js';
import { near, refusal, study } from './run.js';

const tail = (keys) => study({ method: 'tail', ...keys });
const rowsOf = (amounts) => amounts.map((amount) => ({ amount }));
const paretoQuantiles = (shape) =>
  Array.from({ length: 40 }, (_, at) => Math.round((1000 * ((1 - (at + 0.5) / 40) ** -shape - 1)) / shape));
const rows = rowsOf(paretoQuantiles(0.4));

test.skipIf(lacksPublicData())("the Danish fires above 10, as R's evd fits them", async () => {
  const result = await tail({ file: publicData('danish_fire/danishuni.csv'), amount: 'Loss', threshold: 10 });
  expect(result.exceedances).toBe(109);
  expect([result.shape, result.scale]).toEqual(near([0.49698458985, 6.9754806187], 3));
});

// R: optim on the generalised Pareto's log likelihood, with its Hessian; and ks.test.
describe('maximum likelihood', () => {
  test('estimates, errors and diagnostics', async () => {
    const { shape, scale, standardErrors, thresholds } = await tail({
      rows,
      threshold: 0,
      thresholds: [1000, 1e6],
    });
    expect([shape, standardErrors.shape]).toEqual(near([0.361732, 0.222882], 3));
    expect([scale, standardErrors.scale]).toEqual(near([1026.214, 274.223], 0));
    expect(thresholds.map((each) => each.threshold)).toEqual([0, 1000]);
    expect(thresholds[0].distance).toBeCloseTo(0.0171415, 4);
    const excesses = rows.map(({ amount }) => amount - 1000).filter((excess) => excess > 0);
    expect(thresholds[1].meanExcess).toBeCloseTo(excesses.reduce((a, b) => a + b) / excesses.length);
  });

  test('a claim at the limit of indemnity is known only to reach it', async () => {
    const limited = rows.map(({ amount }) => ({ amount: Math.min(amount, 3000) }));
    const { shape, scale } = await tail({ rows: limited, threshold: 0, limit: 3000 });
    expect(shape).toBeCloseTo(0.460695, 3);
    expect(scale).toBeCloseTo(974.044, 0);
  });

  test("a lognormal with claims at the limit, as R's survreg fits it", async () => {
    const amounts = [120, 340, 560, 900, 1500, 2200, 4100, 5000, 5000, 5000];
    const { curve } = await tail({
      rows: rowsOf(amounts),
      body: 'lognormal',
      threshold: 'none',
      limit: 5000,
    });
    expect([curve.lognormal.mu, curve.lognormal.sigma]).toEqual(near([7.57161845563, 1.65490813456]));
  });
});

test("an empirical body keeps the claims' own limited means", async () => {
  const { limits } = await tail({
    rows: rowsOf([100, 230, 777, 4100, 0, -50]),
    threshold: 'none',
    limits: [333, 5000],
  });
  expect(limits.map((each) => each.limitedMean)).toEqual(near([(330 + 666) / 4, 5207 / 4]));
});

describe('tables from a curve', () => {
  // An exponential with mean 1,000: E[min(X, x)] = 1000(1 − e^−t), and its square 2·10⁶(1 − e^−t(1 + t)).
  const severity = { tail: { threshold: 0, shape: 0, scale: 1000 } };
  const limited = (x) => -1000 * Math.expm1(-x / 1000);

  test('limit factors and loads', async () => {
    const loadTable = { limits: [2000], runAway: { low: 0.4, medium: 1, high: 3 } };
    const result = await tail({ severity, limits: [1000, 3000], maximum: 5000, loadTable });
    expect(result.limits[1].factor).toBeCloseTo(limited(3000) / limited(1000), 9);
    const load = limited(5000) / limited(2000) - 1;
    expect(Object.values(result.loadTable[0])).toEqual(near([2000, 0.4 * load, load, 3 * load]));
  });

  test('the limit is that at which a year varies as much as is allowed', async () => {
    const stability = Math.sqrt((2e6 * (1 - 5 * Math.exp(-4))) / 100) / limited(4000);
    const { limitTable } = await tail({ severity, limitTable: { stability, expectedClaims: [100, 5] } });
    expect(limitTable[1]).toEqual({ expectedClaims: 100, low: 4000, medium: 4000, high: 4000 });
    // Too small a risk for any limit stops at that which one claim in twenty passes: 1000 ln 20.
    expect(limitTable[0].medium).toBe(3000);
  });

  test('limits rise with size and grade, and loads fall with the limit', async () => {
    const { limitTable, loadTable } = await tail({ severity: { lognormal: { mu: 7, sigma: 1.8 } } });
    const rises = (values) => expect(values).toEqual(values.toSorted((a, b) => a - b));
    rises(limitTable.map((row) => row.medium));
    for (const { low, medium, high } of limitTable) rises([low, medium, high]);
    rises(loadTable.map((row) => -row.medium));
    expect(limitTable[0].medium).toBeLessThan(limitTable.at(-1).medium);
  });
});

test('a tail with no finite mean gives loads only up to a maximum', async () => {
  const heavy = { rows: rowsOf(paretoQuantiles(1.6)), threshold: 0 };
  const result = await tail(heavy);
  expect([result.mean, result.loadTable]).toEqual([null, null]);
  expect(result.warnings.join()).toMatch(/no finite mean/);
  expect(await refusal(tail({ ...heavy, loadTable: {} }))).toMatch(/no finite mean.*Give `maximum`/);
  expect((await tail({ ...heavy, maximum: 1e6 })).mean).toBeLessThan(1e6);
});

test('a threshold that few claims pass is refused, with one that would do', async () => {
  expect(await refusal(tail({ rows, threshold: 10_000 }))).toMatch(
    /above 10000 is 1\. Lower it to under \d+/,
  );
});

describe('what a curve cannot be trusted for', () => {
  const many = (shape) =>
    Array.from({ length: 3000 }, (_, at) => (1000 * ((1 - (at + 0.5) / 3000) ** -shape - 1)) / shape);
  const heldAt = (limit) => rowsOf(many(0.6).map((size) => Math.min(size, limit)));

  test('a limit that many claims reach still leaves the tail room to show its shape', async () => {
    const { threshold, shape } = await tail({ rows: heldAt(4000), limit: 4000 });
    expect(threshold).toBeLessThan(1000);
    expect(shape).toBeCloseTo(0.6, 1);
  });

  test('claims piled on the largest amount suggest a limit', async () => {
    const rows = heldAt(50_000);
    // 3,000 × (1 + 0.6 × 50)^(−1/0.6) is 9.8.
    expect((await tail({ rows })).warnings.join()).toMatch(/largest 10 claims are all 50000/);
    expect((await tail({ rows, limit: 50_000 })).warnings).toEqual([]);
  });

  test('a body that ends at a limit says nothing of higher ones', async () => {
    const { warnings } = await tail({ rows: heldAt(4000), limit: 4000, threshold: 'none' });
    expect(warnings).toEqual([expect.stringContaining('cover above it costs nothing')]);
  });

  test('a finite mean may lie mostly above the largest claim', async () => {
    const rows = rowsOf(many(0.95));
    expect((await tail({ rows })).warnings).toEqual([expect.stringContaining('above the largest claim')]);
    expect((await tail({ rows, maximum: 5e6 })).warnings).toEqual([]);
  });

  test('a load table reaches every limit of the limit table', async () => {
    const severity = { tail: { threshold: 0, shape: 0.9, scale: 1000 } };
    const { limitTable, loadTable } = await tail({ severity, maximum: 70_000 });
    expect([limitTable.at(-1).high, loadTable.at(-1).limit]).toEqual([70_000, 70_000]);
  });
});
