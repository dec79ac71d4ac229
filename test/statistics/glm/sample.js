import { expect } from 'vitest';

// Sixty rows from integer arithmetic, so that R builds the very same ones:
//   i <- 0:59
//   d <- data.frame(a = factor(i %% 3), b = factor((i %/% 3) %% 4), x = (i * 7) %% 5, z = (i * i) %% 7 / 2,
//     e = 0.5 + (i * 5) %% 11 / 4, w = 1 + (i * 3) %% 4, n = (i * i * 7 + i * 3) %% 13 %/% 3,
//     s = 50 + (i * i * 37) %% 401)
//   d$t <- d$n * d$s
//   tight <- glm.control(epsilon = 1e-15, maxit = 200)
export const column = (valueOf, length = 60) => Float64Array.from({ length }, (_, i) => valueOf(i));

export const coded = (codes, levelCount, base = 0) => ({ codes: Int32Array.from(codes), levelCount, base });

export const a = coded(
  column((i) => i % 3),
  3,
);
export const b = coded(
  column((i) => Math.floor(i / 3) % 4),
  4,
);
export const x = { values: column((i) => (i * 7) % 5) };
export const z = { values: column((i) => ((i * i) % 7) / 2) };
export const e = column((i) => 0.5 + ((i * 5) % 11) / 4);
export const w = column((i) => 1 + ((i * 3) % 4));
export const n = column((i) => Math.floor(((i * i * 7 + i * 3) % 13) / 3));
export const s = column((i) => 50 + ((i * i * 37) % 401));
export const t = column((i) => n[i] * s[i]);

/** A problem from a formula such as 'a + x + a:x', over the named variables. */
export function problemOf(family, response, formula, { variables = {}, options = {}, ...rest } = {}) {
  const known = { a, b, x, z, ...variables };
  const terms = formula === '1' ? [] : formula.split(' + ');
  const names = [...new Set(terms.flatMap((term) => term.split(':')))];
  return {
    family,
    response: Float64Array.from(response),
    rowCount: response.length,
    variables: names.map((name) => known[name]),
    terms: terms.map((term) => ({
      variables: term.split(':').map((name) => names.indexOf(name)),
      ...options[term],
    })),
    ...rest,
  };
}

/** The intercept and each estimated entry, as R lists them. */
export function estimates(fit) {
  const of = (key) =>
    fit.terms.flatMap((term) => term[key].filter((_, entry) => term.statuses[entry] === 'estimated'));
  return {
    coefficients: [fit.intercept, ...of('coefficients')],
    standardErrors: [fit.interceptStandardError, ...of('standardErrors')],
  };
}

/** To 1e-7: absolutely for values under 1, otherwise relatively. */
export function expectNear(actual, expected) {
  const near = (value) => expect.closeTo(value, -Math.log10(2e-7 * Math.max(1, Math.abs(value))));
  expect([...actual]).toEqual([...expected].map((value) => (value === null ? null : near(value))));
}
