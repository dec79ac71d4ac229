// What a monitor needs to know of a peril's claims on one policy, besides their expected total.
import { hasClaimSizes } from '../book/schema/rate-book.js';
import { ratioOr } from '../core/ratio-of.js';
import { limitedClaims } from '../pricing/cover/aggregate.js';
import type { Covered } from '../pricing/cover/cover.js';
import { excessOnCurve, shareAboveCap } from '../pricing/experience/expectation.js';
import { widestOf } from '../pricing/exposure/size-mix.js';

export interface ClaimShape {
  /** The part of a claim above this is large. Null where none is. */
  threshold: number | null;
  /** E[X²] ÷ E[X], of the part under it and of the part above. Times an expected cost, it is a variance. */
  attritionalScale: number;
  largeScale: number;
  /** The mean part above it, of a claim that has one. Null where the book does not say. */
  meanLarge: number | null;
  aboveCap: number | null;
}

/** With no claim sizes in the book, a claim's standard deviation is taken as twice its mean. */
const USUAL_SCALE = 5;
const DOUBLINGS = 14;

/** 2∫ s dL(s) ÷ ∫ dL(s), for the `width` above `from`, where L gives the cost with each claim held to a size. */
function scaleOf(costUpTo: (size: number) => number, from: number, width: number): number {
  let [squares, upper] = [0, costUpTo(from + width)];
  const total = upper - costUpTo(from);
  for (let step = 0, top = width; step < DOUBLINGS; step++, top /= 2) {
    const lower = costUpTo(from + top / 2);
    squares += Math.SQRT2 * top * (upper - lower);
    upper = lower;
  }
  return ratioOr(squares, total, 0);
}

/** Amounts are at our `share`. */
export function shapeOf(covered: Covered, share: number): ClaimShape {
  const { cost, slices } = covered;
  const { peril, trends, attritionalLimit, claimCount, attritional } = cost;
  const hasLarge = cost.large + cost.catastrophe > 0;
  const threshold = hasLarge
    ? Math.max(0, attritionalLimit - excessOnCurve(slices)) * trends.severity
    : Infinity;
  const meanClaim = ratioOr(attritional + cost.large, claimCount, (peril.definition.cap ?? 0) / 10);
  const shape = (attritionalScale: number, largeScale: number, meanLarge?: number): ClaimShape => ({
    threshold: threshold < Infinity ? threshold * share : null,
    attritionalScale: attritionalScale * share,
    largeScale: largeScale * share,
    meanLarge: meanLarge !== undefined && meanLarge > 0 && meanLarge < Infinity ? meanLarge * share : null,
    aboveCap: shareAboveCap(cost, cost.sizes) ?? null,
  });
  if (!hasClaimSizes(peril.definition)) {
    const meanLarge = peril.definition.large?.meanExcess;
    const largeScale = hasLarge && threshold < Infinity ? USUAL_SCALE * (meanLarge ?? threshold) : 0;
    return shape(
      Math.min(threshold, USUAL_SCALE * meanClaim),
      largeScale,
      meanLarge && meanLarge * trends.severity,
    );
  }
  const costUpTo = limitedClaims(covered);
  const typical = Math.max(meanClaim, threshold < Infinity ? threshold : 0, 1);
  const largest = Math.min(widestOf(slices) * trends.severity, 1000 * typical);
  const attritionalScale = scaleOf(costUpTo, 0, Math.min(threshold, largest));
  if (!(largest > threshold)) return shape(attritionalScale, 0);
  const [under, nudge] = [costUpTo(threshold), typical / 1000];
  const passing = (costUpTo(threshold + nudge) - under) / nudge;
  return shape(
    attritionalScale,
    scaleOf(costUpTo, threshold, largest - threshold),
    (costUpTo(Infinity) - under) / passing,
  );
}
