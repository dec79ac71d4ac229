// Sizes rounded to a lattice. Each is shared between its two nearest points, which keeps its mean
// but adds variance. With many sizes the step is wider than most of them, and that must be undone.
import { expectedSum, type CompoundPart, type PartGroup } from './parts.js';

export interface RoundedGroup {
  /** Of the frequency multiplier. */
  size: number;
  /** The expected number of rounded sizes above each lattice point. */
  passing: Float64Array;
  /** What rounding added to the sum's variance, in squared steps. Absent where it is too small to matter. */
  addedVariance?: number;
}

/** Rounding a size that is more steps than this from zero adds under 0.01% to its square. */
const CORRECTED_CELLS = 64;
/** Shares of the usual variance: what may be left uncorrected, and what ends the halving of an interval. */
const HARMLESS_SHARE = 2e-4;
const INTERVAL_SHARE = 1e-5;

export function roundSizes(
  groups: readonly PartGroup[],
  step: number,
  cells: number,
  usualVariance: number,
): RoundedGroup[] {
  const allParts = groups.flatMap(({ parts }) => parts);
  const variance = Math.max(1, usualVariance / step ** 2);
  // Each size adds at most a quarter of a squared step. A blur of two steps is not worth undoing.
  const needsCorrection = expectedSum(allParts, () => 1 / 4) > Math.max(4, HARMLESS_SHARE * variance);
  const tolerance = (INTERVAL_SHARE * variance) / allParts.length;

  return groups.map(({ size, parts }) => {
    const passing = new Float64Array(cells);
    let addedVariance = 0;
    for (const part of parts) {
      const total = limitedTotalInSteps(part, step);
      for (let cell = 0, lower = 0; cell < cells && cell * step < part.largest; cell++) {
        const upper = total(cell + 1);
        passing[cell] += upper - lower;
        if (needsCorrection && cell < CORRECTED_CELLS) {
          addedVariance += varianceAdded(total, cell, cell + 1, lower, upper, tolerance);
        }
        lower = upper;
      }
    }
    return needsCorrection ? { size, passing, addedVariance } : { size, passing };
  });
}

const limitedTotalInSteps =
  ({ count, limitedMean, largest }: CompoundPart, step: number) =>
  (steps: number): number =>
    (count * limitedMean(Math.min(steps * step, largest))) / step;

/**
 * Twice the area between the limited mean and its chord, filled with ever smaller triangles. That
 * errs low, which is the safe side: taking out too much variance would make the transform grow.
 */
function varianceAdded(
  total: (steps: number) => number,
  from: number,
  to: number,
  lower: number,
  upper: number,
  tolerance: number,
): number {
  const middle = (from + to) / 2;
  const atMiddle = total(middle);
  const triangle = (atMiddle - (lower + upper) / 2) * (to - from);
  if (!(Math.abs(triangle) > tolerance)) return triangle;
  return (
    triangle +
    varianceAdded(total, from, middle, lower, atMiddle, tolerance) +
    varianceAdded(total, middle, to, atMiddle, upper, tolerance)
  );
}

/** The same sizes on a lattice of twice the step. */
export function doubleStep({ size, passing, addedVariance }: RoundedGroup): RoundedGroup {
  const coarse = new Float64Array(passing.length / 2);
  let atOddPoints = 0;
  for (let cell = 0; cell < coarse.length; cell++) {
    coarse[cell] = (passing[2 * cell] + passing[2 * cell + 1]) / 2;
    if (2 * cell < CORRECTED_CELLS) atOddPoints += passing[2 * cell] - passing[2 * cell + 1];
  }
  if (addedVariance === undefined) return { size, passing: coarse };
  return { size, passing: coarse, addedVariance: (addedVariance + atOddPoints) / 4 };
}

/** The expected number of sizes at each point, less the whole number at point 0, as the transform needs it. */
export function pointRates({ passing, addedVariance = 0 }: RoundedGroup, length: number): Float64Array {
  const rates = new Float64Array(length);
  rates[0] = -passing[0];
  for (let cell = 1; cell < passing.length; cell++) rates[cell] = passing[cell - 1] - passing[cell];
  // These signed masses take the added variance out, and leave the count and the mean alone.
  rates[0] -= addedVariance / 2;
  rates[1] += addedVariance;
  rates[2] -= addedVariance / 2;
  return rates;
}
