import type { SeverityCurve } from '../statistics/severity-curve.js';

/** The expected cost of a layer, for one claim. */
export function layerMean(curve: SeverityCurve, from: number, to: number): number {
  const limitedMean = (amount: number) => (amount <= 0 ? amount : curve.limitedMean(amount));
  return to > from ? Math.max(0, limitedMean(to) - limitedMean(from)) : 0;
}

/** The share of claims that pass an excess. */
export const sharePassing = (curve: SeverityCurve | undefined, excess: number): number =>
  curve && excess > 0 ? curve.survival(excess) / curve.survival(0) : 1;
