// Plans whose final premium follows the claims. Each is set so that the premium expected after
// adjustment is the fixed-price one, and no refund reaches the fund for large claims.
import type { Compound } from '../statistics/compound.js';
import { findRoot } from '../statistics/root.js';

export interface FixedPrice {
  net: number;
  /** Expected large, catastrophe and latent claims. */
  fund: number;
}

/** The net premium that is left at the fixed price by a refund of at most `largestShare` of itself. */
const netBeforeRefund = (fixed: number, largestShare: number, refundAt: (net: number) => number): number =>
  findRoot((net) => net - Math.max(0, refundAt(net)) < fixed, fixed, fixed / (1 - largestShare));

/** The net premium under a low-claims rebate, which is due at or below a loss ratio. */
export const netWithRebate = (
  { rebate, lossRatio }: { rebate: number; lossRatio: number },
  claims: Compound,
  fixed: FixedPrice,
): number =>
  netBeforeRefund(
    fixed.net,
    rebate,
    (net) => Math.min(rebate * net, net - fixed.fund) * claims.cdf(lossRatio * net),
  );

/** The net premium under a share of the profit that is left after the insurer's allowance. */
export function netWithProfitShare(
  { share, allowance }: { share: number; allowance: number },
  claims: Compound,
  fixed: FixedPrice,
): number {
  const shortfall = (amount: number) => (amount > 0 ? amount - claims.limitedMean(amount) : 0);
  return netBeforeRefund(fixed.net, share, (net) => share * shortfall(net * (1 - allowance) - fixed.fund));
}

/** The basic premium at which basic + conversion × claims, held between two bounds, averages `net`. */
export function basicPremium(
  { least, most, conversion }: { least: number; most: number; conversion: number },
  claims: Compound,
  net: number,
): number {
  const limitedMean = (amount: number) => (amount > 0 ? claims.limitedMean(amount) : amount);
  const expectedAt = (basic: number) =>
    least +
    conversion * (limitedMean((most - basic) / conversion) - limitedMean((least - basic) / conversion));
  return findRoot((basic) => expectedAt(basic) < net, least - 20 * conversion * claims.mean, most);
}
