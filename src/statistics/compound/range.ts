// Where a compound sum can fall, from bounds on its moments.
import { findRoot } from '../root.js';
import type { CompoundPart, PartGroup } from './parts.js';

/** Describes the sum when each size is limited to some amount. */
export interface SumRange {
  /** With each part's `largest` brought down to where its sizes really stop. */
  groups: PartGroup[];
  /** The largest size, within that amount. */
  largest: number;
  /** The sum is almost never below `low` or above `high`. */
  low: number;
  high: number;
  /** A distance from `low` that covers most years, though not those with a rare large size. */
  usualWidth: number;
  /** A little over the standard deviation. */
  deviation: number;
  /** The Poisson variance from sizes that occur in most years: the narrowest feature of the sum. */
  usualVariance: number;
}

/** Standard deviations below the mean that leave a probability under e⁻⁴⁰, with or without mixing. */
const LEFT_REACH = 9;
const SLICES = 84;
const SLICE_RATIO = 1.3;

export function rangeUpTo(given: readonly PartGroup[], top: number): SumRange {
  const groups = given.map(({ size, parts }) => ({
    size,
    parts: parts.map((part) => ({ ...part, largest: trueLargest(part, top) })),
  }));
  const largest = groups
    .flatMap(({ parts }) => parts)
    .reduce((most, part) => Math.max(most, Math.min(top, part.largest)), 0);
  const limits = Array.from({ length: SLICES }, (_, slice) => largest / SLICE_RATIO ** (SLICES - 1 - slice));
  const groupMeans = groups.map(({ parts }) => limitedTotals(parts, limits));

  let [mean, poissonVariance, deviation, usualVariance, low, usualWidth] = [0, 0, 0, 0, 0, Infinity];
  limits.forEach((limit, slice) => {
    let [total, mixingVariance] = [0, 0];
    groupMeans.forEach((means, group) => {
      total += means[slice];
      mixingVariance += means[slice] ** 2 / groups[group].size;
    });
    poissonVariance += 2 * limit * (total - mean);
    const countPassing = (total - mean) / (limit - limit / SLICE_RATIO);
    if (countPassing >= 1) usualVariance = poissonVariance;
    mean = total;
    deviation = Math.sqrt(poissonVariance + mixingVariance);
    // Limiting the sizes only lowers the sum, so every limit gives a bound. Heavy tails need a low one.
    if (mean - LEFT_REACH * deviation > low) {
      low = mean - LEFT_REACH * deviation;
      usualWidth = 2 * LEFT_REACH * deviation;
    }
  });

  // Bernstein's inequality leaves under e⁻²⁵ above `high`. A gamma multiplier lengthens the tail.
  const mixingScales = groups.map(({ size }, group) =>
    size === Infinity ? 0 : largest + groupMeans[group][SLICES - 1] / size,
  );
  const high = mean + 7.1 * deviation + Math.max(17 * largest, ...mixingScales.map((scale) => 25 * scale));
  return { groups, largest, low, high, usualWidth, deviation, usualVariance };
}

/** A curve can end before the stated `largest`, often with a point mass that the lattice should hit. */
function trueLargest({ limitedMean, largest }: CompoundPart, top: number): number {
  const end = Math.min(top, largest);
  const nearlyAll = limitedMean(end) * (1 - 1e-14);
  if (limitedMean(0.999 * end) < nearlyAll) return largest;
  return end * Math.exp(findRoot((log) => limitedMean(end * Math.exp(log)) < nearlyAll, -50, 0, 2e-14));
}

/** The expected sum with each size held to each of the rising `limits`. */
function limitedTotals(parts: readonly CompoundPart[], limits: readonly number[]): Float64Array {
  const totals = new Float64Array(limits.length);
  for (const { count, limitedMean, largest } of parts) {
    for (let at = 0, mean = 0; at < limits.length; at++) {
      if (at === 0 || limits[at - 1] < largest) mean = limitedMean(Math.min(limits[at], largest));
      totals[at] += count * mean;
    }
  }
  return totals;
}
