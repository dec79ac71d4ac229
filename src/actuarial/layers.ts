// The cost of a layer of one claim. Amounts are measured from the excess that the book's rates are for, so
// they are negative below it.
import type { PiecewisePareto } from '../statistics/layers/piecewise-pareto.js';
import type { SeverityCurve } from '../statistics/severity-curve.js';

/** The part of each claim from `from` to `to`. */
export interface Layer {
  from: number;
  to: number;
}

/** The sizes of the claims that a book's frequency counts. */
export interface ItemCurve {
  /** The claims that pass an amount, for each that is counted. */
  passing(amount: number): number;
  /** The cost between two amounts, for each such claim. */
  mean(from: number, to: number): number;
}

/** From a curve of claims net of the excess. It knows nothing below that, where only the same claims cost more. */
export function netCurve(curve: SeverityCurve): ItemCurve {
  const limitedMean = (amount: number) => (amount <= 0 ? amount : curve.limitedMean(amount));
  return {
    passing: (amount) => (amount > 0 ? curve.survival(amount) / curve.survival(0) : 1),
    mean: (from, to) => (to > from ? Math.max(0, limitedMean(to) - limitedMean(from)) : 0),
  };
}

/** From a distribution of ground-up losses, none of which passes `stop`. A frequency counts those above `countedFrom`. */
export function curveAbove(
  groundUp: PiecewisePareto,
  excess: number,
  countedFrom: number,
  stop = Infinity,
): ItemCurve {
  const passing = groundUp.survival(countedFrom);
  const limitedMean = (amount: number) => groundUp.limitedMean(Math.min(excess + amount, stop));
  return {
    passing: (amount) => (excess + amount < stop ? groundUp.survival(excess + amount) / passing : 0),
    mean: (from, to) => (to > from ? Math.max(0, limitedMean(to) - limitedMean(from)) / passing : 0),
  };
}

/** Where a policy's terms lie on a ground-up curve. `trend` acts on the loss, and leaves the terms as written. */
export function groundUpLayer(
  terms: { excess: number; limit: number; maximum: number },
  bookExcess: number,
  trend: number,
): Layer {
  const top = Math.min(terms.excess + terms.limit, terms.maximum);
  return { from: terms.excess / trend - bookExcess, to: top / trend - bookExcess };
}
