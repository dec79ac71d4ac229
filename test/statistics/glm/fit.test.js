import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { gamma, poisson, tweedie } from '../../../src/statistics/glm/family.js';
import { fitGlm } from '../../../src/statistics/glm/fit.js';
import { predict } from '../../../src/statistics/glm/predict.js';
import { coded, column, e, estimates, expectNear, n, problemOf, s, t, w } from './sample.js';

// Each is glm(FORMULA, FAMILY, d, control = tight) on the sample. R lists an interaction's columns with the
// first variable running fastest, so a:b there is b:a here.
// prettier-ignore
const fromR = {
  'n ~ a + b + x + offset(log(e)), poisson': {
    problem: problemOf(poisson, n, 'a + b + x', { scale: e }),
    coefficients: [-0.255710979, -0.0744500035, 0.0141392592, 0.348736221, 0.516550269, 0.156499118, -0.00729782282],
    standardErrors: [0.292497455, 0.245149228, 0.23966256, 0.281765468, 0.28204768, 0.295328733, 0.0705158799],
    statistics: { deviance: 89.5722381, nullDeviance: 93.6166759, residualDegrees: 53, pearsonDispersion: 1.85467749, aic: 225.699565 },
  },
  'n ~ a + b + offset(log(e)), poisson, weights = w': {
    problem: problemOf(poisson, n, 'a + b', { scale: e, weights: w }),
    coefficients: [-0.265285473, -0.107829259, 0.0452276334, 0.418679758, 0.541584448, 0.204550808],
    standardErrors: [0.175837276, 0.161883259, 0.156353367, 0.180335203, 0.192237338, 0.178865692],
    statistics: { deviance: 226.114196, nullDeviance: 238.819995, residualDegrees: 54, pearsonDispersion: 4.59191911, aic: 549.416203 },
  },
  's ~ a + b + offset(log(e)), Gamma("log"), weights = w': {
    problem: problemOf(gamma, s, 'a + b', { scale: e, weights: w }),
    coefficients: [4.79429691, -0.0426943389, -0.231605536, 0.468239328, 0.706618852, 0.66043671],
    standardErrors: [0.248226419, 0.229993008, 0.234041226, 0.265330547, 0.277301438, 0.248473838],
    statistics: { deviance: 75.2295279, nullDeviance: 89.0778319, residualDegrees: 54, pearsonDispersion: 1.21992073, aic: 1951.31399 },
  },
  't ~ a + z + offset(log(e)), statmod::tweedie(1.6, 0), weights = w': {
    problem: problemOf(tweedie(1.6), t, 'a + z', { scale: e, weights: w }),
    coefficients: [5.78718528, -0.335051549, -0.37094094, 0.026532319],
    standardErrors: [0.347375289, 0.383071223, 0.38420447, 0.22508703],
    statistics: { deviance: 2867.05921, nullDeviance: 2916.9373, residualDegrees: 56, pearsonDispersion: 42.476623, aic: null },
  },
  'n ~ a + b + a:b + offset(log(e)), poisson': {
    problem: problemOf(poisson, n, 'a + b + b:a', { scale: e }),
    coefficients: [-0.30538165, -0.075985907, 0.104710954, 0.187598614, 0.563210759, 0.423164685, 0.113726235, 0.363274511, 0.143579198, -0.264099991, -0.26494068, -0.527875639],
    standardErrors: [0.377964473, 0.534522484, 0.503952631, 0.51754917, 0.483493778, 0.503952631, 0.722374831, 0.685475999, 0.698379902, 0.685475999, 0.734630887, 0.712696645],
    statistics: { deviance: 87.2730336, residualDegrees: 48, aic: 233.40036 },
  },
  's ~ a + x + z + a:x + x:z, Gamma("log")': {
    problem: problemOf(gamma, s, 'a + x + z + a:x + x:z'),
    coefficients: [5.47633152, -0.250232226, -0.202847401, 0.0129018479, 0.153627232, 0.0818113549, 0.0613039234, -0.0620855172],
    standardErrors: [0.230059293, 0.257184492, 0.257560914, 0.0923847209, 0.152399368, 0.104999052, 0.105861647, 0.0604476001],
    statistics: { deviance: 14.5721721, nullDeviance: 14.9894515, residualDegrees: 52, pearsonDispersion: 0.21991116, aic: 747.801463 },
  },
  'n ~ a:x, poisson': {
    problem: problemOf(poisson, n, 'a:x'),
    coefficients: [0.491507412, 0.0364708078, -0.0124432496, 0.0319243197],
    standardErrors: [0.17376671, 0.0882480529, 0.093253526, 0.0886945773],
    statistics: { deviance: 65.480399, residualDegrees: 56, aic: 195.607726 },
  },
  'n ~ a + a:b, poisson': {
    problem: problemOf(poisson, n, 'a + b:a'),
    coefficients: [0.336472237, 0, 0.251314428, 0.133531393, 0.251314428, 0.200670695, 0.451985124, 0.251314428, -0.117783036, 0.251314428, 0, -0.251314428],
    standardErrors: [0.377964473, 0.534522484, 0.503952631, 0.517549169, 0.503952631, 0.449466575, 0.483493778, 0.503952631, 0.485912658, 0.503952631, 0.534522484, 0.503952631],
    statistics: { deviance: 63.2065765, residualDegrees: 48, aic: 209.333903 },
  },
};

describe("agreement with R's glm", () => {
  test.each(Object.entries(fromR))('%s', (_, { problem, coefficients, standardErrors, statistics }) => {
    const fit = fitGlm(problem);
    expect(fit).toMatchObject({ outcome: 'converged', aliases: [] });
    expectNear(estimates(fit).coefficients, coefficients);
    expectNear(estimates(fit).standardErrors, standardErrors);
    expectNear(
      Object.keys(statistics).map((name) => fit[name]),
      Object.values(statistics),
    );
  });

  test('a factor of 90 levels, which is solved apart from the rest', () => {
    // i <- 0:899; k <- factor(i %% 90); a <- factor((i %/% 7) %% 3); x <- (i * 7) %% 11
    // summary(glm((i * i * 7 + i * 3) %% 13 %/% 3 ~ k + a + x, poisson))$coef[c(1, 2, 90:93), 1:2]
    const variables = {
      k: coded(
        column((i) => i % 90, 900),
        90,
      ),
      a: coded(
        column((i) => Math.floor(i / 7) % 3, 900),
        3,
      ),
      x: { values: column((i) => (i * 7) % 11, 900) },
    };
    const counts = column((i) => Math.floor(((i * i * 7 + i * 3) % 13) / 3), 900);
    const fit = fitGlm(problemOf(poisson, counts, 'k + a + x', { variables }));
    const some = (values) => [...values.slice(0, 2), ...values.slice(89)];
    const { coefficients, standardErrors } = estimates(fit);
    expectNear(
      some(coefficients),
      [0.4161499, 0.06856835, 0.18411541, -0.01853048, -0.00738826, -0.00078477],
    );
    expectNear(some(standardErrors), [0.26240623, 0.3596386, 0.34985264, 0.06355105, 0.06356431, 0.0081385]);
    expectNear([fit.deviance], [984.3959549]);
  });
});

test('rows that agree on every variable share a cell', () => {
  expect(fitGlm(problemOf(poisson, n, 'a + b', { scale: e })).cells.count).toBe(12);
});

test('rows stay apart when their joint code outgrows a double', () => {
  // Six variables of 3,000 levels; the two rows differ only in the last.
  const variables = [2999, 2999, 2999, 2999, 2999].map((code) => coded([code, code], 3000));
  variables.push(coded([0, 1], 3000));
  const fit = fitGlm({
    family: poisson,
    rowCount: 2,
    response: Float64Array.of(2, 6),
    variables,
    terms: [{ variables: [5] }],
  });
  expectNear([fit.terms[0].coefficients[1]], [Math.log(3)]);
});

test('a row of weight zero is as good as absent, whatever it holds', () => {
  const spoilt = s.map((value, i) => (i < 48 ? value : NaN));
  const masked = fitGlm(problemOf(gamma, spoilt, 'a + x', { weights: column((i) => Number(i < 48)) }));
  const variables = {
    a: coded(
      column((i) => i % 3, 48),
      3,
    ),
    x: { values: column((i) => (i * 7) % 5, 48) },
  };
  const cut = fitGlm(problemOf(gamma, s.slice(0, 48), 'a + x', { variables }));
  const figures = (fit) => [
    ...Object.values(estimates(fit)).flat(),
    fit.deviance,
    fit.aic,
    fit.residualDegrees,
  ];
  expectNear(figures(masked), figures(cut));
});

test('tied levels fit as one level does', () => {
  const tied = fitGlm(problemOf(poisson, n, 'b', { options: { b: { ties: [5, 7, 7, 5] } } }));
  const total = (levels) =>
    n.filter((_, i) => levels.includes(Math.floor(i / 3) % 4)).reduce((p, q) => p + q);
  const contrast = Math.log(total([1, 2]) / total([0, 3]));
  expectNear(tied.terms[0].coefficients, [0, contrast, contrast, 0]);
  expect(tied.terms[0].statuses).toEqual(['held', 'estimated', 'estimated', 'held']);
  expect(tied.parameterCount).toBe(2);
});

describe('a warm start', () => {
  const problem = problemOf(gamma, s, 'a + b + x', { weights: w });
  const cold = fitGlm(problem);

  test('from the answer takes one step', () => {
    const warm = fitGlm(problem, { start: cold, cells: cold.cells });
    expect(warm.iterations).toBe(1);
    expectNear(estimates(warm).coefficients, estimates(cold).coefficients);
  });

  test.each([40, -800, NaN])('from an intercept of %d still finds the answer', (intercept) => {
    const warm = fitGlm(problem, { start: { intercept, terms: [] } });
    expectNear(estimates(warm).coefficients, estimates(cold).coefficients);
  });
});

test.each([
  ['a zero Gamma response', problemOf(gamma, n, 'a'), /Row 1 \(response 0.*gamma/],
  ['a negative count', problemOf(poisson, n.with(4, -1), 'a'), /Row 5 \(response -1/],
  ['a zero scale', problemOf(poisson, n, 'a', { scale: e.with(2, 0) }), /Row 3 .*scale 0/],
  [
    'an infinite value',
    problemOf(poisson, n, 'x', { variables: { x: { values: e.with(7, Infinity) } } }),
    /Row 8/,
  ],
  [
    'no positive response',
    problemOf(
      poisson,
      column(() => 0),
      'a',
    ),
    /nothing to fit/,
  ],
])('%s is refused', (_, problem, message) => {
  expect(() => fitGlm(problem)).toThrow(InputError);
  expect(() => fitGlm(problem)).toThrow(message);
});

test('in every family the score equations hold for each level and slope, however wild the data', () => {
  const spread = fc.integer({ min: -60, max: 60 }).map((tenths) => Math.exp(tenths / 10));
  const row = fc.record({
    a: fc.nat(3),
    b: fc.nat(2),
    x: fc.nat(9),
    y: spread,
    scale: spread,
    weight: spread,
  });
  const families = fc.constantFrom(poisson, gamma, tweedie(1.2), tweedie(1.5));
  fc.assert(
    fc.property(families, fc.array(row, { minLength: 1, maxLength: 300, size: 'max' }), (family, rows) => {
      const of = (key) => Float64Array.from(rows, (each) => each[key]);
      const variables = { a: coded(of('a'), 4), b: coded(of('b'), 3), x: { values: of('x') } };
      const problem = problemOf(family, of('y'), 'a + b + x', {
        variables,
        scale: of('scale'),
        weights: of('weight'),
      });
      const fit = fitGlm(problem);
      expect(fit.outcome).toBe('converged');
      expect(fit.deviance).toBeLessThanOrEqual(fit.nullDeviance * (1 + 1e-9));
      const means = predict(problem, fit);
      const total = (multiple, amount) =>
        rows.reduce(
          (sum, each, i) => sum + multiple(each) * each.weight * amount[i] * means[i] ** (1 - family.power),
          1e-30,
        );
      for (const multiple of [() => 1, (r) => r.x, (r) => Number(r.a === 1), (r) => Number(r.b === 2)]) {
        expect(total(multiple, means) / total(multiple, of('y'))).toBeCloseTo(1, 6);
      }
    }),
  );
});
