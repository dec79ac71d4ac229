export interface Instalment {
  /** After inception. */
  month: number;
  share: number;
}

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
  investmentReturn: number,
  payments: readonly number[],
  term: number,
  instalments?: readonly Instalment[],
): number {
  const presentValue = (years: number) => (1 + investmentReturn) ** -years;
  // The pattern is a one-year policy's; a longer term moves the mean accident date, and every payment with it.
  const claims = meanOver(payments, (year) => presentValue(year + term / 2));
  if (!instalments) return claims;
  const shares = instalments.map(({ share }) => share);
  return claims / meanOver(shares, (at) => presentValue(instalments[at].month / 12));
}
