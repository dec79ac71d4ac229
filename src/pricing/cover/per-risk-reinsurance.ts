import { sumOf } from '../../core/sum-of.js';
import { totalOf } from '../exposure/peril-cost.js';
import { asCompound, type Covered } from './cover.js';

/** `covers` are before any retention by the insured: the treaty starts `perClaim` higher. */
export function treatyRecoveries(
  { retention, limit = Infinity }: { retention: number; limit?: number },
  covers: Covered[],
  perClaim: number,
): number {
  const from = retention + perClaim;
  return sumOf(covers, (covered) => {
    if (!covered.cost.peril.curve) return 0;
    const { count, limitedMean } = asCompound(covered, totalOf(covered.cost), 'book');
    return count * Math.max(0, limitedMean(from + limit) - limitedMean(from));
  });
}
