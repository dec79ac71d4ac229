import { expect, test } from 'vitest';
import { poisson } from '../../../src/statistics/glm/family.js';
import { fitGlm } from '../../../src/statistics/glm/fit.js';
import { b, coded, column, e, estimates, expectNear, n, problemOf } from './sample.js';

// In R, for a design X and a penalty matrix P, repeat until settled:
//   mu <- d$e * exp(drop(X %*% beta)); H <- crossprod(X, mu * X)
//   beta <- beta + drop(solve(H + P, crossprod(X, d$n - mu) - P %*% beta))
// The errors are sqrt(diag(solve(H + P))), and the effective parameters sum(diag(solve(H + P, H))).
const penalised = (penalty, rest = {}, response = n) =>
  fitGlm(problemOf(poisson, response, 'b', { scale: e, options: { b: { penalty } }, ...rest }));

test('a ridge shrinks every level, the base too', () => {
  // X <- cbind(1, model.matrix(~ b - 1, d)); P <- diag(c(0, 5, 5, 5, 5))
  const fit = penalised({ ridge: 5 });
  expectNear(estimates(fit).coefficients, [-0.03206701, -0.21305339, 0.07385132, 0.22156108, -0.08235902]);
  expectNear(estimates(fit).standardErrors, [0.24463181, 0.27464754, 0.27121173, 0.27185771, 0.27537508]);
  expectNear([fit.parameterCount], [3.5063744]);
});

test('smoothing penalises second differences', () => {
  // X <- model.matrix(~ b, d); P <- 5 * crossprod(cbind(0, diff(diag(4), differences = 2)[, -1]))
  const fit = penalised({ smoothing: { strength: 5, order: 2 } });
  expectNear(estimates(fit).coefficients, [-0.2499314, 0.29363259, 0.3973118, 0.18433247]);
  expectNear(estimates(fit).standardErrors, [0.19256399, 0.21738629, 0.25340975, 0.27668148]);
  expectNear([fit.parameterCount], [3.06361655]);
});

test('smoothing puts a level without rows midway between its neighbours', () => {
  const weights = column((i) => Number(b.codes[i] !== 2));
  const { coefficients, observed } = penalised({ smoothing: { strength: 2, order: 1 } }, { weights })
    .terms[0];
  expect(observed[2]).toBe(false);
  expectNear([coefficients[2]], [(coefficients[1] + coefficients[3]) / 2]);
});

test('even a faint ridge gives a level of zeros a finite estimate', () => {
  const fit = penalised(
    { ridge: 1e-4 },
    {},
    n.map((count, i) => (b.codes[i] === 1 ? 0 : count)),
  );
  expect(fit.outcome).toBe('converged');
  // Its score equation: 0 − fitted total = ridge × coefficient.
  const coefficient = fit.terms[0].coefficients[1];
  const exposure = e.filter((_, i) => b.codes[i] === 1).reduce((p, q) => p + q);
  expectNear([(exposure * Math.exp(fit.intercept + coefficient)) / 1e-4], [-coefficient]);
});

test('a ridge on many levels meets each score equation', () => {
  const counts = column((i) => (i * i) % 5, 200);
  const fit = penalised(
    { ridge: 3 },
    {
      variables: {
        b: coded(
          column((i) => i, 200),
          200,
        ),
      },
      scale: undefined,
    },
    counts,
  );
  const { coefficients } = fit.terms[0];
  expectNear(
    coefficients.map((value) => Math.exp(fit.intercept + value) + 3 * value),
    counts,
  );
});
