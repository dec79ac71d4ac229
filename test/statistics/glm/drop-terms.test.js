import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dropEachTerm } from '../../../src/statistics/glm/drop-terms.js';
import { gamma, poisson, tweedie } from '../../../src/statistics/glm/family.js';
import { fitGlm } from '../../../src/statistics/glm/fit.js';
import { e, n, problemOf, s, t, w } from './sample.js';

const drops = (problem) => dropEachTerm(problem, fitGlm(problem));
const drop = (degrees, rise) => ({ outcome: 'converged', degrees, devianceRise: expect.closeTo(rise, 5) });
const marginal = { outcome: 'marginal' };

// Each is drop1(glm(FORMULA, FAMILY, d, control = tight)) on the sample.
test.each([
  [
    'n ~ a + b + x + offset(log(e)), poisson',
    problemOf(poisson, n, 'a + b + x', { scale: e }),
    [drop(2, 0.150279297), drop(3, 3.842451537), drop(1, 0.010709055)],
  ],
  ['n ~ a + offset(log(e)), poisson', problemOf(poisson, n, 'a', { scale: e }), [drop(2, 0.181800404)]],
  [
    's ~ a + b + x + a:x, Gamma("log"), weights = w',
    problemOf(gamma, s, 'a + b + x + a:x', { weights: w }),
    [marginal, drop(3, 0.458916107), marginal, drop(2, 0.222283677)],
  ],
  [
    't ~ a + z + offset(log(e)), statmod::tweedie(1.6, 0), weights = w',
    problemOf(tweedie(1.6), t, 'a + z', { scale: e, weights: w }),
    [drop(2, 49.561678497), drop(1, 0.55350456)],
  ],
])("agrees with R's drop1 on %s", (_, problem, expected) => {
  expect(drops(problem)).toEqual(expected);
});

test('tied levels count as one, and stay tied when another term goes', () => {
  const options = { b: { ties: [0, 1, 1, 0] } };
  const deviance = (formula) => fitGlm(problemOf(poisson, n, formula, { options })).deviance;
  expect(drops(problemOf(poisson, n, 'a + b', { options }))).toEqual([
    drop(2, deviance('b') - deviance('a + b')),
    drop(1, deviance('a') - deviance('a + b')),
  ]);
});

test('each rise is what a fresh fit of the rows gives, with some rows of no weight', () => {
  const values = (each) => fc.array(each, { minLength: 60, maxLength: 60 });
  const families = fc.constantFrom(poisson, gamma, tweedie(1.5));
  fc.assert(
    fc.property(
      families,
      values(fc.integer({ min: 1, max: 20 })),
      values(fc.nat(5)),
      (family, y, weights) => {
        const problem = problemOf(family, y, 'a + b + x', { scale: e, weights: Float64Array.from(weights) });
        const full = fitGlm(problem);
        dropEachTerm(problem, full).forEach(({ devianceRise, degrees }, index) => {
          const fresh = fitGlm({ ...problem, terms: problem.terms.toSpliced(index, 1) });
          expect(devianceRise).toBeCloseTo(fresh.deviance - full.deviance, 4);
          expect(degrees).toBe(full.parameterCount - fresh.parameterCount);
        });
      },
    ),
    { numRuns: 30 },
  );
});
