import {
  blurredMassNear,
  cdfOn,
  coarser,
  latticeUpTo,
  limitedMeanOn,
  type Lattice,
} from './compound/lattice.js';
import { chanceOfZero, expectedSum, groupByMixing, type CompoundPart } from './compound/parts.js';
import { rangeUpTo, type SumRange } from './compound/range.js';

export type { CompoundPart };

export interface Compound {
  mean: number;
  /** E[min(S, x)]. */
  limitedMean: (x: number) => number;
  /** P(S ≤ x). */
  cdf: (x: number) => number;
  /** Whether the cost above x is good to 1% and `cdf(x)` to 0.01, or that cost is negligible. */
  isAccurate: (x: number) => boolean;
}

/** Under 1%, because the change from doubling the step only estimates the error. */
const TOLERANCE = 0.007;
/** A cost above x of fewer standard deviations than this is negligible. */
const NEGLIGIBLE = 5e-4;

/**
 * The sum of compound Poissons and negative binomials, by FFT. Each order of magnitude that is asked
 * about gets its own lattice, so a small amount is not read off a grid that was spaced for a large one.
 */
export function compoundOf(allParts: readonly CompoundPart[]): Compound {
  const parts = allParts.filter((part) => part.count > 0 && part.largest > 0);
  const mean = expectedSum(parts, (part) => part.limitedMean(part.largest));
  const groups = groupByMixing(parts);
  const ranges = new Map<number, SumRange>();
  const lattices = new Map<string, Lattice>();
  const coarseLattices = new Map<Lattice, Lattice>();

  function locate(x: number): { lattice: Lattice; deviation: number } | 'below' | 'above' {
    if (x <= 0) return 'below';
    if (x === Infinity || mean === 0) return 'above';
    const top = 2 ** Math.ceil(Math.log2(x));
    const range = cached(ranges, top, () => rangeUpTo(groups, top));
    const { low, high, usualWidth, deviation } = range;
    if (x <= low) return 'below';
    if (x >= high) return 'above';
    // With many sizes the sum is narrow beside its mean, so magnitudes are measured from `low` too.
    const doublings = Math.max(0, Math.ceil(Math.log2((x - low) / usualWidth)));
    const end = Math.min(high, low > 0 ? low + usualWidth * 2 ** doublings : top);
    return { lattice: cached(lattices, `${top} ${end}`, () => latticeUpTo(range, end)), deviation };
  }

  return {
    mean,
    limitedMean(x) {
      const place = locate(x);
      if (place === 'below') return Math.max(0, x);
      if (place === 'above') return mean;
      return Math.min(mean, x, limitedMeanOn(place.lattice, x));
    },
    cdf(x) {
      if (x === 0) return chanceOfZero(groups);
      const place = locate(x);
      if (place === 'below') return 0;
      if (place === 'above') return 1;
      return cdfOn(place.lattice, x);
    },
    isAccurate(x) {
      const place = locate(x);
      if (place === 'below' || place === 'above') return true;
      const { lattice, deviation } = place;
      const coarse = cached(coarseLattices, lattice, () => coarser(lattice));
      const limitedMean = limitedMeanOn(lattice, x);
      const error = Math.abs(limitedMean - limitedMeanOn(coarse, x));
      const costAbove = mean - limitedMean;
      if (Math.abs(costAbove) + error < NEGLIGIBLE * deviation) return true;
      // The two can cross at x by chance, so they are compared just below it too.
      const cdfErrors = [x, x - 16 * lattice.step].map((at) =>
        Math.abs(cdfOn(lattice, at) - cdfOn(coarse, at)),
      );
      const cdfError = Math.max(...cdfErrors, blurredMassNear(lattice, x));
      return error <= TOLERANCE * costAbove && cdfError <= TOLERANCE;
    },
  };
}

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const value = cache.get(key) ?? compute();
  cache.set(key, value);
  return value;
}
