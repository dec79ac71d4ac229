// What a fitted curve cannot be trusted for. Sizes are positive and ascending.
import { formatCell, percent } from '../../core/format.js';
import type { SeverityCurve } from '../../statistics/severity-curve.js';
import type { TailFit } from './tail-fit.js';

const STEADY_EXCEEDANCES = 50;
const STEADY_SHAPE_ERROR = 0.25;
const FEWEST_TIED = 3;
const MOST_UNSEEN = 0.25;

export function tailWarnings(tail: TailFit, sizes: Float64Array, limit: number): string[] {
  const { exceedances, shape, threshold, scale, standardErrors } = tail;
  const largest = sizes[sizes.length - 1];
  const tied = largest < limit ? sizes.length - sizes.indexOf(largest) : 0;
  const isUnsteady = exceedances < STEADY_EXCEEDANCES || (standardErrors?.shape ?? 0) > STEADY_SHAPE_ERROR;
  return [
    isUnsteady &&
      `The tail is fitted to ${exceedances} claims. Its shape is uncertain, and so is the cost of high limits.`,
    ...tiedLargestWarnings(tied, largest),
    shape >= 1 &&
      `The tail's shape is ${shape.toFixed(2)}, so it has no finite mean: it can price only cover with a limit.`,
    shape < -0.1 &&
      `The tail's shape is ${shape.toFixed(2)}, so no claim exceeds ${Math.round(threshold - scale / shape)} and higher limits cost nothing.` +
        (largest < limit && tied < FEWEST_TIED
          ? ' If the claims were capped by a limit of indemnity, state that limit.'
          : ''),
  ].filter((warning) => warning !== false);
}

/** Several claims of exactly the largest amount suggest a limit that nobody stated. */
export function tiedLargestWarnings(tied: number, largest: number): string[] {
  if (tied < FEWEST_TIED) return [];
  return [
    `The largest ${tied} claims are all ${largest}. If they were capped by a limit of indemnity, state that amount as the limit. Otherwise the fitted tail will be too light.`,
  ];
}

/** With a shape near 1 the mean is finite, yet most of it lies where no claim has been seen. */
export function unseenCostWarnings(
  curve: SeverityCurve,
  largest: number,
  top: number,
  fix: string,
): string[] {
  const whole = curve.limitedMean(top);
  return whole === Infinity ? [] : unseenShareWarnings(1 - curve.limitedMean(largest) / whole, largest, fix);
}

export function unseenShareWarnings(unseen: number, largest: number, fix: string): string[] {
  if (unseen <= MOST_UNSEEN) return [];
  return [
    `${percent(unseen)} of the curve's cost lies above the largest claim, ${formatCell(largest, 'money')}, and depends entirely on the shape of the tail. ${fix}`,
  ];
}
