import { describe, expect, test } from 'vitest';
import { fitReport } from '../../src/reports/fit-report.js';
import { fitRows, sampleModel, sampleRows } from '../modelling/diagnostics/sample-fit.js';
import {
  AWKWARD,
  expectSoundPage,
  figuresNamed,
  headlineFigures,
  rowsOf,
  sectionTitles,
  textOf,
} from './read-page.js';

async function reportOf(rows, model, claims) {
  const html = fitReport(await fitRows(rows, model, claims));
  expectSoundPage(html);
  return html;
}

const tableOf = (html, caption, position = 0) => rowsOf(figuresNamed(html, caption)[position]);

/** A claim for each that the sample counts, of sizes that spread widely. */
const sampleClaims = sampleRows
  .flatMap(({ id, n }) => Array.from({ length: n }, () => id))
  .map((id, claim) => ({ id, amount: Math.round(20_000 / (1 + ((claim * 37) % 107))) }));

describe('of the sample', async () => {
  const html = await reportOf(sampleRows, sampleModel);

  test("has R's deviance, tests and intervals", () => {
    expect(tableOf(html, 'Poisson with a log link')).toMatchObject([
      { Deviance: '89.57', 'Null deviance': '93.62', AIC: '225.70', Parameters: '7' },
    ]);
    expect(tableOf(html, 'Drop-one tests')[1]).toEqual({
      Term: 'b',
      'Degrees of freedom': '3',
      'Rise in deviance': '3.84',
      'p-value': '0.2790',
      'Allowing for dispersion': '0.5576',
      'Evidence for the term': 'not significant',
    });
    // exp(confint.default(m))
    expect(tableOf(html, 'Relativities')).toMatchObject([
      { Level: '0 (base)', Relativity: '1.0000', '95% low': '–' },
      { Level: '1', Relativity: '0.9283', '95% low': '0.5741', '95% high': '1.5009' },
      { Level: '2', Relativity: '1.0142', '95% low': '0.6341', '95% high': '1.6223' },
    ]);
  });

  test('places the largest residual in the file: observation 23, under a line of headings', () => {
    expect(tableOf(html, 'Largest residuals')[0]).toMatchObject({
      'Policy row': 'line 24',
      Residual: '2.60',
    });
  });

  test('says that without a claims file it has no claim sizes', () => {
    expect(textOf(html)).toContain('There is no claims file');
  });

  test('is the same every time', async () => {
    expect(await reportOf(sampleRows, sampleModel)).toBe(html);
  });
});

test('warnings come first, and the claims left out are reconciled', async () => {
  const html = await reportOf(sampleRows, sampleModel, [...sampleClaims, { id: 999, amount: 1234.5 }]);
  expect(sectionTitles(html).slice(0, 2)).toEqual([expect.stringMatching(/^\d+ warnings?$/), 'Data']);
  expect(tableOf(html, 'Reconciliation')[1]).toMatchObject({ Claims: '1', Amount: '1,234.50' });
  expect(headlineFigures(html)).toMatchObject({ Rows: '60', Claims: String(sampleClaims.length) });
});

test('claim sizes are shown before the cap', async () => {
  const html = await reportOf(sampleRows, { ...sampleModel, severity: { cap: 3000 } }, sampleClaims);
  const above = sampleClaims.filter(({ amount }) => amount > 3000).length;
  expect(tableOf(html, 'Claims by size')).toContainEqual(
    expect.objectContaining({ Amount: '3,000 (the cap)', 'Claims above': String(above) }),
  );
  expect(figuresNamed(html, 'Claims above an amount')).toHaveLength(1);
});

test('selected stands beside fitted', async () => {
  const frequency = { ...sampleModel.frequency, shape: { a: { fixed: { 1: 1.25 } } } };
  const html = await reportOf(sampleRows, { ...sampleModel, frequency });
  expect(tableOf(html, 'Relativities')[1]).toMatchObject({ Fitted: '0.9283', Selected: '1.2500' });
});

test("users' names stay text, wherever they stand", async () => {
  const levels = [AWKWARD, '__proto__', 'constructor'];
  const factor = '<script>';
  const rows = sampleRows.map((row) => ({ ...row, [factor]: levels[row.a], who: `${AWKWARD} ${row.id}` }));
  const model = {
    name: AWKWARD,
    exposureUnit: AWKWARD,
    policies: { account: 'who' },
    claims: { peril: 'cause' },
    factors: { [factor]: { label: AWKWARD, base: 'constructor' } },
    frequency: { terms: [factor] },
  };
  const html = await reportOf(
    rows,
    model,
    sampleClaims.map((claim) => ({ ...claim, cause: '<link>' })),
  );
  expect(textOf(html)).toContain(`Fit of ${AWKWARD}`);
  expect(sectionTitles(html)).toContain('Frequency of <link>');
  expect(
    tableOf(html, 'Relativities')
      .map(({ Level }) => Level)
      .sort(),
  ).toEqual([AWKWARD, '__proto__', 'constructor (base)']);
});

test('each peril has its own sections', async () => {
  const claims = sampleClaims.map((claim, at) => ({ ...claim, cause: at % 3 ? 'fire' : 'flood' }));
  const model = { factors: { a: {} }, claims: { peril: 'cause' }, frequency: { terms: ['a'] } };
  const titles = sectionTitles(await reportOf(sampleRows, model, claims));
  for (const peril of ['fire', 'flood']) {
    const parts = ['Frequency', 'Severity', 'Claim sizes', 'Lift'].map((part) => `${part} of ${peril}`);
    expect(titles).toEqual(expect.arrayContaining(parts));
  }
});

test('a Tweedie model and every kind of interaction are drawn', async () => {
  const factors = { ...sampleModel.factors, z: { curve: 'linear' } };
  const terms = ['a', 'b', 'x', 'z', 'a:b', 'a:x', 'x:z'];
  const html = await reportOf(sampleRows, { factors, purePremium: { terms } });
  expect(figuresNamed(html, 'Tweedie (power 1.5) with a log link')).toHaveLength(1);
  expect(tableOf(html, 'Drop-one tests').map((row) => row['Degrees of freedom'])).toEqual([...'––––621']);
  expect(figuresNamed(html, 'Slopes, with 95% intervals')).toHaveLength(1);
  expect(figuresNamed(html, 'Observed and fitted, by z')).not.toHaveLength(0);
});

test('a saturated fit says why it has no residuals', async () => {
  const rows = [1, 2].map((a) => ({ a, e: 10, n: a, t: 500 * a * a }));
  const html = await reportOf(rows, {
    factors: { a: {} },
    frequency: { terms: ['a'] },
    severity: { terms: ['a'] },
  });
  expect(textOf(html).match(/There are none: the model fits its data exactly/g)).toHaveLength(2);
});

test('one row with one claim and no factors has a report', async () => {
  const html = await reportOf([{ id: 1, e: 1 }], {}, [{ id: 1, amount: 700 }]);
  expect(textOf(html)).toContain('Every positive claim is of 700.00.');
  expect(textOf(html)).toContain('no ranking to show');
});

test('a model that only its shaping makes estimable has no drop-one tests', async () => {
  const rows = sampleRows.map((row) => ({ ...row, twin: row.a }));
  const frequency = { terms: ['a', 'twin'], shape: { twin: { shrink: 10 } } };
  const html = await reportOf(rows, { factors: { a: {}, twin: {} }, frequency });
  expect(textOf(html)).toContain('There are no drop-one tests');
});

test('a factor of 2,000 levels, some without claims, is tabled in full in a small file', async () => {
  const rows = Array.from({ length: 4000 }, (_, i) => ({
    zone: `Z${i % 2000}`,
    e: 1,
    n: i % 5,
    t: (i % 5) * (90 + (i % 7)),
  }));
  const html = await reportOf(rows, { factors: { zone: {} }, frequency: { terms: ['zone'] } });
  const levels = tableOf(html, 'Relativities');
  expect(levels).toHaveLength(2000);
  expect(levels.filter((row) => row['Referred because it had'].startsWith('no claims'))).toHaveLength(400);
  expect(html.length).toBeLessThan(600_000);
});
