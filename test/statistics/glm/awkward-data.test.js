import { describe, expect, test } from 'vitest';
import { gamma, poisson, tweedie } from '../../../src/statistics/glm/family.js';
import { fitGlm } from '../../../src/statistics/glm/fit.js';
import { predict } from '../../../src/statistics/glm/predict.js';
import { a, b, coded, column, e, estimates, expectNear, n, problemOf, s, t, x, z } from './sample.js';

describe('aliasing', () => {
  test('names every term in the dependency, and no other', () => {
    const variables = Object.fromEntries(
      [0, 1, 2].map((level) => [
        `is${level}`,
        coded(
          a.codes.map((code) => code === level),
          2,
        ),
      ]),
    );
    const fit = fitGlm(problemOf(poisson, n, 'is0 + x + is1 + b + is2', { variables }));
    expect(fit.aliases).toEqual([[0, 2, 4]]);
    expect(fit.terms[4].statuses).toEqual(['held', 'aliased']);
    expectNear([fit.deviance], [fitGlm(problemOf(poisson, n, 'a + x + b')).deviance]);
  });

  test('keeps separate dependencies apart, at any scale', () => {
    const variables = {
      sum: { values: x.values.map((value, i) => 1e9 * (value + 3 * z.values[i])) },
      coarse: coded(
        b.codes.map((code) => code >> 1),
        2,
      ),
    };
    const { aliases } = fitGlm(problemOf(gamma, s, 'x + z + sum + a + b + coarse', { variables }));
    expect(aliases).toEqual([
      [0, 1, 2],
      [4, 5],
    ]);
  });

  test('a constant is aliased by itself', () => {
    const variables = { constant: { values: column(() => 0.1) } };
    expect(fitGlm(problemOf(poisson, n, 'a + constant', { variables })).aliases).toEqual([[1]]);
  });

  test('is found between a factor of many levels and the one that groups them', () => {
    const variables = {
      fine: coded(
        column((i) => i % 100, 300),
        100,
      ),
      other: coded(
        column((i) => i % 7, 300),
        7,
      ),
      coarse: coded(
        column((i) => i % 4, 300),
        4,
      ),
    };
    const problem = problemOf(
      poisson,
      column((i) => 1 + (i % 11), 300),
      'fine + other + coarse',
      { variables },
    );
    expect(fitGlm(problem).aliases).toEqual([[0, 2]]);
  });
});

describe('empty cells', () => {
  test('of an interaction cost a coefficient each, and are no aliasing', () => {
    // glm(n ~ a * b, poisson, d, subset = !(a == 0 & b == 2) & !(a == 2 & b == 3))
    const weights = column((i) => Number(![2, 11].includes(a.codes[i] * 4 + b.codes[i])));
    const fit = fitGlm(problemOf(poisson, n, 'a:b + a + b', { weights }));
    expect(fit).toMatchObject({ outcome: 'converged', aliases: [], residualDegrees: 40 });
    expectNear([fit.deviance], [54.3978737]);
    const { statuses, observed } = fit.terms[0];
    expect([statuses[10], statuses[11]]).toEqual(['redundant', 'empty']);
    expect([...observed.keys()].filter((entry) => !observed[entry])).toEqual([2, 11]);
  });

  test('a base level without rows leaves the others their own means', () => {
    const problem = problemOf(poisson, [2, 4, 9], 'a', { variables: { a: coded([1, 1, 2], 3) } });
    const fit = fitGlm(problem);
    expect(fit.aliases).toEqual([]);
    expectNear(predict(problem, fit), [3, 3, 9]);
  });
});

describe('separation', () => {
  const without = (response, gone) => response.map((value, i) => (gone(i) ? 0 : value));

  test.each([
    [poisson, n],
    [tweedie(1.5), t],
  ])('by a level of zeros marks that level (%o)', (family, response) => {
    const fit = fitGlm(
      problemOf(
        family,
        without(response, (i) => b.codes[i] === 2),
        'a + b + x',
        { scale: e },
      ),
    );
    expect(fit.outcome).toBe('separated');
    expect(fit.terms.flatMap(({ statuses }) => statuses).filter((is) => is === 'diverging')).toHaveLength(1);
    expect(fit.terms[1].statuses[2]).toBe('diverging');
  });

  test('by the base level marks all the others', () => {
    const fit = fitGlm(
      problemOf(
        poisson,
        without(n, (i) => a.codes[i] === 0),
        'a + b',
      ),
    );
    expect(fit.terms[0].statuses).toEqual(['held', 'diverging', 'diverging']);
    expect(fit.terms[1].statuses).not.toContain('diverging');
  });

  test('is found where no one level is all zeros', () => {
    // Three cells and three coefficients: the zero is fitted exactly, at minus infinity.
    const variables = { a: coded([0, 0, 1], 2), b: coded([0, 1, 1], 2) };
    expect(fitGlm(problemOf(poisson, [3, 0, 5], 'a + b', { variables })).outcome).toBe('separated');
  });

  test('by a numeric variable marks its slope', () => {
    const fit = fitGlm(
      problemOf(
        poisson,
        without(n, (i) => x.values[i] > 0),
        'z + x',
      ),
    );
    expect(fit.terms.map(({ statuses }) => statuses[0])).toEqual(['estimated', 'diverging']);
  });

  test('is not seen in a level whose mean is merely tiny', () => {
    const problem = problemOf(tweedie(1.5), [1e-9, 0, 500, 700], 'a', {
      variables: { a: coded([1, 1, 0, 0], 2) },
    });
    const fit = fitGlm(problem);
    expect(fit.outcome).toBe('converged');
    expectNear([fit.terms[0].coefficients[1]], [Math.log(0.5e-9 / 600)]);
  });

  test('is not seen in one far outlier with a zero', () => {
    const variables = { x: { values: Float64Array.of(0, 1, 1e5) } };
    const fit = fitGlm(problemOf(poisson, [8, 2, 0], 'x', { variables }));
    expect(fit.outcome).toBe('converged');
    expectNear(estimates(fit).coefficients, [Math.log(8), Math.log(2 / 8)]);
  });
});

describe('an exact fit', () => {
  test('of a Gamma model has no dispersion, errors or AIC', () => {
    const fit = fitGlm(
      problemOf(
        gamma,
        column((i) => 1000 * (1 + a.codes[i])),
        'a + x',
      ),
    );
    expect(fit).toMatchObject({ outcome: 'converged', deviance: 0, dispersion: null, aic: null });
    expectNear(estimates(fit).coefficients, [Math.log(1000), Math.log(2), Math.log(3), 0]);
    expect(estimates(fit).standardErrors).toEqual([null, null, null, null]);
  });

  test('of a saturated Poisson model keeps its errors', () => {
    const fit = fitGlm(problemOf(poisson, [4, 25], 'a', { variables: { a: coded([0, 1], 2) } }));
    expect(fit).toMatchObject({ deviance: 0, residualDegrees: 0, pearsonDispersion: null, dispersion: 1 });
    expectNear(estimates(fit).standardErrors, [1 / 2, Math.sqrt(1 / 4 + 1 / 25)]);
  });

  test('of one row by the intercept alone succeeds', () => {
    const fit = fitGlm(problemOf(gamma, [250], '1'));
    expect(fit).toMatchObject({ outcome: 'converged', nullDeviance: 0, interceptStandardError: null });
    expectNear([fit.intercept], [Math.log(250)]);
  });
});

test.each([
  ['huge', 0, 1e12],
  ['tiny', 0, 1e-12],
  ['far from zero', 1.7e9, 1],
])('a numeric variable that is %s gives the same fit', (_, shift, multiple) => {
  const plain = fitGlm(problemOf(poisson, n, 'a + x'));
  const variables = { x: { values: x.values.map((value) => shift + multiple * value) } };
  const { deviance, terms } = fitGlm(problemOf(poisson, n, 'a + x', { variables }));
  expectNear(
    [deviance, terms[1].coefficients[0] * multiple, terms[1].standardErrors[0] * multiple],
    [plain.deviance, plain.terms[1].coefficients[0], plain.terms[1].standardErrors[0]],
  );
});

test('steps are halved where a full one would overflow', () => {
  // From the overall mean of about 1, Newton's first step for the second level is about a million.
  const variables = { a: coded([0, 1], 2) };
  const fit = fitGlm(problemOf(poisson, [1e6, 1e3], 'a', { variables, scale: Float64Array.of(1e6, 1e-3) }));
  expectNear(estimates(fit).coefficients, [0, Math.log(1e6)]);
});

test('fractional counts have no AIC', () => {
  expect(fitGlm(problemOf(poisson, e, 'a')).aic).toBeNull();
});
