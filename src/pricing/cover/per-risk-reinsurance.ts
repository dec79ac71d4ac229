import { hasClaimSizes } from '../../book/schema/rate-book.js';
import { sumOf } from '../../core/sum-of.js';
import { limitedClaims } from './aggregate.js';
import type { Covered } from './cover.js';

/** `covers` are before any retention by the insured: the treaty starts `perClaim` higher. */
export function treatyRecoveries(
  { retention, limit = Infinity }: { retention: number; limit?: number },
  covers: Covered[],
  perClaim: number,
): number {
  const from = retention + perClaim;
  return sumOf(covers, (covered) => {
    if (!hasClaimSizes(covered.cost.peril.definition)) return 0;
    const claims = limitedClaims(covered);
    return Math.max(0, claims(from + limit) - claims(from));
  });
}
