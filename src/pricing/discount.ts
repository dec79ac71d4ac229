import type { Pricing } from '../book/assumptions.js';
import { sharesFault } from '../book/check/pricing.js';
import { InputError } from '../errors.js';
import type { Notes } from './notes.js';
import type { Terms } from './risk.js';

/** The mean of `figure` over shares that make up a whole, give or take their rounding. */
function meanOver(shares: readonly number[], figure: (at: number) => number): number {
  let [weighted, total] = [0, 0];
  shares.forEach((share, at) => {
    weighted += share * figure(at);
    total += share;
  });
  return weighted / total;
}

/** In years from inception, with each year's payments at its middle. */
export const meanPaymentDelay = (payments: readonly number[]): number =>
  meanOver(payments, (year) => year + 0.5);

/** The present value of the claims, over that of the premium that pays for them. */
export function discountFactor(
  { discount }: Pricing,
  term: number,
  own: Terms['instalments'],
  notes: Notes,
): number {
  const fault = own && sharesFault(own.map(({ share }) => share));
  if (fault) throw new InputError({ path: 'instalments', message: fault });
  if (!discount) {
    if (own) notes.warn('The book has no investment return, so instalments do not move the price.');
    return 1;
  }
  const presentValue = (years: number) => (1 + discount.investmentReturn) ** -years;
  // The pattern is a one-year policy's; a longer term moves the mean accident date, and every payment with it.
  const claims = meanOver(discount.payments, (year) => presentValue(year + term / 2));
  const instalments = own ?? discount.instalments;
  if (!instalments) return claims;
  const shares = instalments.map(({ share }) => share);
  return claims / meanOver(shares, (at) => presentValue(instalments[at].month / 12));
}
