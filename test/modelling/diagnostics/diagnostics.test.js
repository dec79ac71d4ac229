import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rankingOf } from '../../../src/modelling/backtest/scoring/ranking.js';
import { listedSizes, sizeProfile, trialCurve } from '../../../src/modelling/diagnostics/claim-sizes.js';
import { crossed, levelsByRow, oneWay } from '../../../src/modelling/diagnostics/one-way.js';
import { costRanking } from '../../../src/modelling/diagnostics/rate-order.js';
import { groupedResiduals, rowResiduals } from '../../../src/modelling/diagnostics/residuals.js';
import { termTests } from '../../../src/modelling/diagnostics/term-tests.js';
import { gamma, poisson } from '../../../src/statistics/glm/family.js';
import { fitGlm } from '../../../src/statistics/glm/fit.js';
import { predict } from '../../../src/statistics/glm/predict.js';
import { a, column, expectNear, n, problemOf, s, w } from '../../statistics/glm/sample.js';
import { fitRows, sampleModel, sampleRows } from './sample-fit.js';

const peril = (await fitRows(sampleRows, sampleModel)).details.get('all');
const each = (items, key) => items.map((item) => item[key]);
const unshaped = (problem) => ({ problem, fit: fitGlm(problem) });

// In R: g <- glm(s ~ a + b + x + a:x, Gamma("log"), d, weights = w). The frequency model is m.
const severity = unshaped(problemOf(gamma, s, 'a + b + x + a:x', { weights: w }));

describe('drop-one tests', () => {
  const expectPValues = (actual, expected) =>
    expect(actual).toEqual(expected.map((value) => value && expect.closeTo(value, 5)));

  test('of counts are those of drop1(m, test = "Chisq"), and of the same under quasipoisson', () => {
    const tests = termTests(peril.frequency.unshaped);
    expectPValues(each(tests, 'pValue'), [0.9276139, 0.2789868, 0.9175784]);
    expectPValues(each(tests, 'cautiousPValue'), [0.9602961, 0.5576465, 0.9394292]);
  });

  test('of sizes are those of drop1(g, test = "Chisq")', () => {
    const tests = termTests(severity);
    expectPValues(each(tests, 'pValue'), [null, 0.8375299, null, 0.8139962]);
    expect(each(tests, 'cautiousPValue')).toEqual(each(tests, 'pValue'));
  });

  test('are not made bolder by counts that vary too little', () => {
    const steady = column((i) => 10 + (i % 3) + (i % 2));
    const [{ pValue, cautiousPValue }] = termTests(unshaped(problemOf(poisson, steady, 'a')));
    expect(cautiousPValue).toBe(pValue);
  });

  test('have no p-value for an exact Gamma fit, and do not exist for an aliased one', () => {
    const exact = column((i) => 100 * (1 + (i % 3)));
    expect(termTests(unshaped(problemOf(gamma, exact, 'a')))).toMatchObject([{ degrees: 2, pValue: null }]);
    expect(
      termTests(unshaped(problemOf(poisson, n, 'a + twin', { variables: { twin: a } }))),
    ).toBeUndefined();
  });
});

describe('one-way tables', () => {
  test('by a factor outside the model are tapply(n or fitted(m), z, sum) / tapply(e, z, sum)', () => {
    const levels = oneWay(peril.frequency, levelsByRow(peril, 'z'));
    expect(each(levels, 'label')).toEqual(['0', '0.5', '1', '2']);
    expectNear(each(levels, 'observed'), [0.9122807018, 1, 0.8503937008, 1.0810810811]);
    expectNear(each(levels, 'fitted'), [0.9735854149, 0.9724043299, 0.9623274075, 0.9533540214]);
  });

  test("give a count's variance as its mean times Pearson's dispersion, which R puts at 1.85467749", () => {
    const [{ weight, standardError }] = oneWay(peril.frequency, levelsByRow(peril, 'z'));
    expectNear([(standardError * weight) ** 2], [1.85467749 * 0.9735854149 * weight]);
  });

  test('of severity are means per claim, over crossed levels in the order of a rate table', () => {
    const cells = oneWay(peril.severity, crossed(['a', 'b'].map((name) => levelsByRow(peril, name))));
    const total = (key) =>
      sampleRows.reduce((sum, row) => sum + (row.a === 1 && row.b === 2 ? row[key] : 0), 0);
    expect(cells[6]).toMatchObject({
      label: '1 × 2',
      weight: total('n'),
      observed: expect.closeTo(total('t') / total('n'), 9),
    });
  });

  test("put each of a curve's values in its band", () => {
    const { codes, levels } = levelsByRow(peril, 'x');
    expect(levels).toEqual(['under 1', '1 to under 2', '2 to under 3', '3 to under 4', '4 and over']);
    expect([...codes]).toEqual(each(sampleRows, 'x'));
  });
});

describe('residuals', () => {
  test('of counts are residuals(m)', () => {
    const { outliers, histogram } = rowResiduals(peril.frequency, 1);
    expect(each(outliers, 'at')).toEqual([22, 11, 39, 46, 59]);
    expectNear(
      each(outliers, 'residual'),
      [2.604625475, 2.50074068, -2.317026872, -2.229441219, -2.223074196],
    );
    // table(round(2 * residuals(m)) / 2), from −2.5 to 2.5
    const middle = histogram.filter(({ centre }) => Math.abs(centre) <= 2.5);
    expect(each(middle, 'count')).toEqual([1, 7, 5, 2, 13, 8, 9, 5, 6, 2, 2]);
  });

  test('of sizes are residuals(g) / sqrt(summary(g)$dispersion)', () => {
    const detail = {
      observed: s,
      predicted: predict(severity.problem, severity.fit),
      weights: w,
      unshaped: severity,
    };
    const { outliers } = rowResiduals(detail, severity.fit.dispersion);
    expectNear(
      each(outliers, 'residual'),
      [-2.679686227, -2.437858745, -2.128920837, -2.022225863, -1.935485547],
    );
  });

  test('in groups are those of the totals', () => {
    // At a rate of 0.1, 13 claims where 10 are expected; at 0.5, 44 where 50 are.
    const detail = {
      predicted: Float64Array.of(0.5, 0.1, 0.5, 0.1),
      weights: Float64Array.of(60, 50, 40, 50),
      observed: Float64Array.of(24 / 60, 13 / 50, 20 / 40, 0),
      unshaped: { problem: { family: poisson } },
    };
    const size = (actual, expected) =>
      Math.sqrt(2 * (actual * Math.log(actual / expected) - (actual - expected)));
    const groups = groupedResiduals(detail, 1, 57);
    expectNear(each(groups, 'fitted'), [0.1, 0.5]);
    expectNear(each(groups, 'residual'), [size(13, 10), -size(44, 50)]);
  });
});

describe('the ranking', () => {
  test('of two halves with a quarter and three quarters of the cost has a Gini of a quarter', () => {
    const [exposure, cappedCost, expectedCost] = [
      [2, 1, 1],
      [30, 0, 10],
      [28, 6, 6],
    ].map((list) => Float64Array.from(list));
    const { gini, lift } = costRanking({ exposure, cappedCost, expectedCost });
    expect(gini).toBeCloseTo(0.25, 12);
    expect(lift).toEqual([
      { exposure: 2, actual: 10, predicted: 12 },
      { exposure: 2, actual: 30, predicted: 28 },
    ]);
  });

  test('in bins is that of a full sort, wherever rates are 1% apart', () => {
    const row = fc.tuple(
      fc.integer({ min: 1, max: 99 }),
      fc.nat(1000),
      fc.integer({ min: -1500, max: 1500 }),
    );
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), (rows) => {
        const exposure = Float64Array.from(rows, ([units]) => units);
        const actual = Float64Array.from(rows, ([, cost]) => cost + 1);
        const predicted = Float64Array.from(rows, ([units, , steps]) => units * 1.01 ** steps);
        const binned = costRanking({ exposure, cappedCost: actual, expectedCost: predicted });
        expect(binned.gini).toBeCloseTo(rankingOf({ exposure, actual, predicted }).gini, 10);
      }),
      { numRuns: 30 },
    );
  });
});

describe('claim sizes', () => {
  // The claim of 1,000 has been developed to count 1.5 times.
  const sizes = listedSizes({
    amounts: Float64Array.of(1500, 0, 100, -50, 200, 700),
    counts: Float64Array.of(1.5, 1, 1, 1, 1, 1),
  });

  test('are profiled by arithmetic', () => {
    expect(sizeProfile(sizes, [200, 1000])).toEqual([
      {
        amount: 200,
        count: 2,
        survival: 0.5,
        limitedMean: 700 / 4,
        meanExcess: (500 + 800) / 2,
        costAbove: 1300 / 2000,
      },
      { amount: 1000, count: 0, survival: 0, limitedMean: 500, meanExcess: null, costAbove: 0 },
    ]);
  });

  test('have a trial tail only where there are enough', () => {
    expect(trialCurve(sizes)).toBeUndefined();
    // The quantiles of a Pareto whose tail has shape ½.
    const pareto = column((i) => 1000 / Math.sqrt(1 - (i + 0.5) / 5000), 5000);
    expect(trialCurve(pareto).tail.shape).toBeCloseTo(0.5, 1);
  });
});
