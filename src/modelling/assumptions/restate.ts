import { inflateWithin } from '../../actuarial/trend/factor.js';
import type { Claims } from '../data/model-data.js';

/** An entry's cost for one claim: the average, where it stands for several. */
export const sizeOf = ({ counts, amounts }: Claims, claim: number): number =>
  amounts[claim] / (counts[claim] || 1);

/** An entry's cost, with each of its claims top-sliced. */
export const cappedCost = ({ counts, amounts }: Claims, claim: number, cap = Infinity): number =>
  Math.min(amounts[claim], (counts[claim] || 1) * cap);

/** Each entry with more or fewer claims, of another size. */
export function restate(
  claims: Claims,
  factors: { count: (claim: number) => number; size: (claim: number) => number },
  limitOf: (claim: number) => number,
): Claims {
  const counts = claims.counts.map((count, claim) => count * factors.count(claim));
  const amounts = claims.amounts.map((_, claim) => {
    const size = inflateWithin(withoutFloatError(sizeOf(claims, claim)), factors.size(claim), limitOf(claim));
    return size * (counts[claim] || factors.count(claim));
  });
  return { ...claims, counts, amounts };
}

/** Dividing by a fractional count must not move a claim that is exactly at the limit or the cap. */
export const withoutFloatError = (size: number): number => Number(size.toPrecision(13));
