import { minorDigits } from '../actuarial/money.js';

/** Databases already hold hundredths of these, so their search columns go on doing so. The quote itself is exact. */
const IN_HUNDREDTHS = ['CLF', 'UYI', 'UYW'];

/** The decimal places of the amounts in a quote's search columns. */
export const columnDigits = (currency: string): number =>
  IN_HUNDREDTHS.includes(currency) ? 2 : minorDigits(currency);
