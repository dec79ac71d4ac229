import { expect, test } from 'vitest';
import { backtestModel } from '../../src/modelling/backtest/backtest.js';
import { backtestReport } from '../../src/reports/backtest-report.js';
import { insurerFolder, MODEL, simulateInsurer } from '../modelling/backtest/insurer.js';
import {
  AWKWARD,
  expectSoundPage,
  figuresNamed,
  headlineFigures,
  sectionTitles,
  textOf,
} from './read-page.js';

const insurer = simulateInsurer({ accounts: 30 });

async function run(changes, options, data = insurer) {
  const result = await backtestModel('model.json', insurerFolder(data, changes), options);
  const html = backtestReport(result);
  expectSoundPage(html);
  return { result, html };
}

test('a hold-out is reported with its own totals, every finding and each chart', async () => {
  const credibility = { frequency: { k: 4 }, severity: { k: 20 } };
  const { result, html } = await run({ name: AWKWARD, credibility }, { holdout: '2024' });
  const claims = insurer.claims.filter(({ Year }) => Year === 2024);
  expect(headlineFigures(html)).toMatchObject({
    Accounts: '30',
    Claims: String(claims.length),
    'Capped cost': claims.reduce((sum, { Cost }) => sum + Math.min(Cost, 5000), 0).toLocaleString('en'),
  });
  for (const text of [`Back-test of ${AWKWARD}`, 'Held out: 2024', 'By Region', ...result.verdict])
    expect(textOf(html)).toContain(text);
  for (const title of ['Lorenz curve', 'Lift: Blend', 'Double lift: Blend against Book', 'Most underpriced'])
    expect(figuresNamed(html, title)).toHaveLength(1);
});

test('a rolling test is broken down by period', async () => {
  const { html } = await run({}, { rolling: true });
  expect(headlineFigures(html)['Account periods']).toBe('90');
  expect(textOf(html)).toContain('By period');
});

test('cross-validation has folds, and no blend', async () => {
  const { html } = await run({ policies: { ...MODEL.policies, period: undefined } }, {});
  expect(textOf(html)).toContain('By fold');
  expect(figuresNamed(html, 'Lift: Blend')).toEqual([]);
});

test('a hold-out without claims has no Lorenz curve, and keeps its findings', async () => {
  const quiet = { ...insurer, claims: insurer.claims.filter(({ Year }) => Year < 2024) };
  const { html } = await run({}, { holdout: '2024' }, quiet);
  expect(figuresNamed(html, 'Lorenz curve')).toEqual([]);
  expect(sectionTitles(html)).toContain('Findings');
});
