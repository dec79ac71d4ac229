import { claimSizes, fitCurve } from '../../actuarial/large-claims/fit-curve.js';
import { InputError } from '../../core/errors.js';
import { countUpTo } from '../../statistics/interpolate.js';
import { roundNumbers } from '../../statistics/round-numbers.js';
import type { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import type { Claims } from '../data/model-data.js';

/** What the claims show at one amount. */
export interface SizePoint {
  amount: number;
  /** Claims larger than the amount. */
  count: number;
  survival: number;
  /** The mean of the claims, each cut off at the amount. */
  limitedMean: number;
  /** The mean cost above the amount, of the claims that pass it. */
  meanExcess: number | null;
  /** The share of all cost that lies above the amount. */
  costAbove: number;
}

/** The positive listed claims, ascending. Development adds to a claim's count, and leaves its size. */
export const listedSizes = ({ amounts, counts }: Claims): Float64Array =>
  claimSizes(amounts.map((amount, claim) => amount / counts[claim]));

/** Round amounts from the smallest twentieth of the claims up to the largest. */
export const roundSizes = (sizes: Float64Array, steps?: number[]): number[] =>
  roundNumbers(sizes[Math.floor(sizes.length / 20)], sizes[sizes.length - 1], steps);

export function sizeProfile(sizes: Float64Array, amounts: number[]): SizePoint[] {
  const costFrom = new Float64Array(sizes.length + 1);
  for (let claim = sizes.length - 1; claim >= 0; claim--)
    costFrom[claim] = costFrom[claim + 1] + sizes[claim];
  return amounts.map((amount) => {
    const within = countUpTo(sizes, amount);
    const count = sizes.length - within;
    const excess = costFrom[within] - count * amount;
    return {
      amount,
      count,
      survival: count / sizes.length,
      limitedMean: (costFrom[0] - excess) / sizes.length,
      meanExcess: count > 0 ? excess / count : null,
      costAbove: excess / costFrom[0],
    };
  });
}

/** The curve that the claims would give if the model asked for a Pareto tail. Too few claims give none. */
export function trialCurve(sizes: Float64Array, limit?: number): SeverityCurveSpec | undefined {
  try {
    return fitCurve(sizes, { limit }).spec;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
