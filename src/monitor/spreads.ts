import type { Spread } from '../actuarial/chance.js';
import { ratioOr } from '../core/ratio-of.js';
import { COUNT, LARGE_COUNT, VARIANCE } from './earned.js';
import { ACCOUNT_VARIANCE, SHARED_VARIANCE, SUMS, type Tally } from './tally.js';

/** A total of claim costs is about as skewed as a gamma, and yet may be 0. */
const POWER_OF_COSTS = 1.9;

export const isCount = (measure: number): boolean => measure === COUNT || measure === LARGE_COUNT;

/** How a segment's figure would vary by chance, were the book right. */
export function spreadOf(
  { sums, dispersion, earner: { claims } }: Tally,
  segment: number,
  measure: number,
  isFactor: boolean,
): Spread {
  const at = segment * SUMS + measure;
  // Claims that are shared out among a policy's classes vary less in each than those that fall on one.
  const placed = isFactor ? ratioOr(claims.onItems, claims.ofMixedPolicies) : 1;
  const ofClaims = placed * sums[at + VARIANCE] + (1 - placed) * sums[at + SHARED_VARIANCE];
  const variance = dispersion[measure] * (ofClaims + sums[at + ACCOUNT_VARIANCE]);
  const power = isCount(measure) ? Math.min(POWER_OF_COSTS, 2 - ratioOr(ofClaims, variance)) : POWER_OF_COSTS;
  return { mean: sums[at], variance, power };
}
