import { groupBy } from '../../core/group-by.js';

/** A random number of independent sizes: Poisson, or negative binomial where it has `mixing`. */
export interface CompoundPart {
  /** The expected number. */
  count: number;
  limitedMean: (x: number) => number;
  /** No size passes this. It may be Infinity. */
  largest: number;
  /**
   * A gamma-distributed multiplier on the count, with mean 1 and shape `size`. Parts that hold the
   * same object share one multiplier, and different objects are independent.
   */
  mixing?: { size: number };
}

/** Parts that share a frequency multiplier. Poisson parts have a size of Infinity. */
export interface PartGroup {
  size: number;
  parts: CompoundPart[];
}

export const groupByMixing = (parts: readonly CompoundPart[]): PartGroup[] =>
  [...groupBy(parts, ({ mixing }) => mixing)].map(([mixing, own]) => ({
    size: mixing?.size ?? Infinity,
    parts: own,
  }));

export const expectedSum = (parts: readonly CompoundPart[], each: (part: CompoundPart) => number): number =>
  parts.reduce((sum, part) => sum + part.count * each(part), 0);

/** P(S = 0). A claim under an excess has a size of zero, so it does not count. */
export function chanceOfZero(groups: readonly PartGroup[]): number {
  let logChance = 0;
  for (const { size, parts } of groups) {
    const count = expectedSum(parts, shareAboveZero);
    logChance -= size === Infinity ? count : size * Math.log1p(count / size);
  }
  return Math.exp(logChance);
}

/** The slope of the limited mean at zero. */
function shareAboveZero({ limitedMean, largest }: CompoundPart): number {
  const mean = limitedMean(largest);
  const tiny = 1e-9 * (mean < Infinity ? mean : 1);
  return tiny > 0 ? Math.min(1, limitedMean(tiny) / tiny) : 0;
}
