// Covered claims as the parts of a compound distribution, in the money of the quote.
import type { CompiledBook } from '../../book/compile/book.js';
import type { CompoundPart } from '../../statistics/compound.js';
import { credibilityOf, frequencyUncertaintyOf } from '../experience/constants.js';
import { limitedTo, requireSizes, widestOf } from '../exposure/size-mix.js';
import type { Notes } from '../notes.js';
import type { Covered } from './cover.js';
import { claimsByLayer } from './segments.js';

/** Beyond this many classes of items, their mixture is read from a table. */
const MOST_EXACT = 8;
/** Between the table's sizes, on the log scale. */
const TABLE_STEP = 0.04;

/** Straight lines between sizes that run down from `anchor`, at which it is exact, and up from it. */
function tabulated(
  costUpTo: (size: number) => number,
  anchor: number,
  largest: number,
): (size: number) => number {
  const known = new Map<number, [size: number, cost: number]>();
  const pointAt = (step: number) => {
    const size = Math.min(anchor * Math.exp(step * TABLE_STEP), largest);
    return known.get(step) ?? known.set(step, [size, costUpTo(size)]).get(step)!;
  };
  return (asked) => {
    const size = Math.min(asked, largest);
    if (!(size > 0 && size < Infinity)) return costUpTo(size);
    const step = Math.floor(Math.log(size / anchor) / TABLE_STEP);
    const [[low, atLow], [high, atHigh]] = [pointAt(step), pointAt(step + 1)];
    return high > low ? atLow + ((atHigh - atLow) * (size - low)) / (high - low) : atLow;
  };
}

/** Gives the peril's expected claims, with each held to a size. */
export function limitedClaims({ cost, slices }: Covered): (size: number) => number {
  const claimsIn = claimsByLayer(cost, slices);
  return (size) => claimsIn(limitedTo(slices, size / cost.trends.severity));
}

/** The peril's claims up to its attritional limit. */
export const attritionalOnly = ({ cost, slices }: Covered): Covered => ({
  cost: { ...cost, large: 0, catastrophe: 0 },
  slices: slices.map((slice) => ({ ...slice, to: Math.min(slice.to, cost.attritionalLimit) })),
});

/** A claim smaller than this is as good as none. */
const SMALLEST_CLAIM = 0.01;

/** `path` is the key that needs them. Each claim's limited mean is exact at `perClaim`. */
export function compoundParts(
  compiled: CompiledBook,
  covers: Covered[],
  path: string,
  perClaim = Infinity,
): CompoundPart[] {
  const unblended = covers
    .map(({ cost }) => cost)
    .filter(({ frequencyUncertainty }) => frequencyUncertainty === undefined);
  const bookUncertainty =
    unblended.length > 0 ? frequencyUncertaintyOf(credibilityOf(compiled, unblended), 0) : null;
  return covers.map((covered) => {
    const { cost, slices } = covered;
    requireSizes(cost.peril, path);
    const largest = widestOf(slices) * cost.trends.severity;
    const exact = limitedClaims(covered);
    const anchor = Math.min(perClaim, largest);
    const claims =
      slices.length > MOST_EXACT && anchor > 0
        ? tabulated(exact, anchor < Infinity ? anchor : 1, largest)
        : exact;
    // The count is whatever gives these sizes the peril's expected claims.
    const count = exact(SMALLEST_CLAIM) / SMALLEST_CLAIM;
    const mixing =
      (cost.frequencyUncertainty === undefined ? bookUncertainty : cost.frequencyUncertainty) ?? undefined;
    return { count, limitedMean: (size) => (count > 0 ? claims(size) / count : 0), largest, mixing };
  });
}

export function referInexact(notes: Notes): void {
  notes.refer(
    'cover',
    "With this many claims, the distribution of the year's total cannot be worked out to within 1%.",
  );
}
