// Simulated insurers whose true costs are known. Each cell's claims sit at evenly spaced quantiles.
import { expect } from 'vitest';
import { compileBook } from '../../../src/index.js';
import { normalCdf } from '../../../src/statistics/normal.js';
import { findRoot } from '../../../src/statistics/root.js';
import { claimsOf, quoteOn } from '../../pricing/books.js';
import { fitted } from '../assumptions/fit.js';

export const lognormal = (median, sigma) => (size) => normalCdf(-Math.log(size / median) / sigma);
export const pareto = (scale, shape) => (size) => (1 + size / scale) ** -shape;

/** Bernegger's (1997) curves, on a share of the maximum loss. */
export function swissRe(c, maximum) {
  const [b, g] = [Math.exp(3.1 - 0.15 * c * (1 + c)), Math.exp(c * (0.78 + 0.12 * c))];
  return (size) => (size > maximum ? 0 : (1 - b) / ((g - 1) * b ** (1 - size / maximum) + 1 - g * b));
}

export const everyOf = (columns) =>
  Object.entries(columns).reduce(
    (cells, [name, values]) => cells.flatMap((cell) => values.map((value) => ({ ...cell, [name]: value }))),
    [{}],
  );

/** The mean cost of one ground-up loss: the integral of its survival function over the layer. */
function trueCost({ survival, excess = 0, limit = Infinity, maximum = 1e11 }) {
  const [low, high] = [Math.log(excess || 1e-3), Math.log(Math.min(maximum, excess + limit))];
  let sum = 0;
  for (let step = 0.5; step < 4000; step++) {
    const size = Math.exp(low + (step / 4000) * (high - low));
    sum += (survival(size) * size * (high - low)) / 4000;
  }
  return sum;
}

/** Each cell has one ground-up loss a unit. `report` turns what a claim will cost into its row of the claims file. */
export async function insurer({ cells, units, lossOf, model, report = (paid) => paid }) {
  const policies = cells.map((cell) => {
    const { survival, excess = 0, limit = Infinity, maximum = Infinity } = lossOf(cell);
    const claims = Array.from({ length: units }, (_, rank) => {
      const size = Math.exp(findRoot((log) => survival(Math.exp(log)) > (rank + 0.5) / units, -5, 25, 1e-7));
      return Math.min(Math.min(size, maximum) - excess, limit);
    });
    return {
      ...cell,
      Exposure: units,
      claims: claims.filter((paid) => paid > 0.01).map((paid, rank) => report(paid, cell, rank)),
    };
  });
  const fit = await fitted(policies, model);
  const book = await compileBook(fit.book);
  const quote = (factors, terms) => quoteOn(book, { items: [{ factors }], ...terms });
  return {
    ...fit,
    quote,
    expectTrue(factors, terms, within) {
      const error =
        claimsOf(quote(factors, terms)) / trueCost({ ...lossOf({ ...factors, Year: 2027 }), ...terms }) - 1;
      expect(Math.abs(error), JSON.stringify({ factors, terms, error })).toBeLessThan(within);
    },
  };
}
