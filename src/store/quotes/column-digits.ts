import { minorDigits } from '../../actuarial/money.js';

/** Existing databases store these currencies in hundredths, so the search columns still do. The quote is exact. */
const IN_HUNDREDTHS = ['CLF', 'UYI', 'UYW'];

/** The decimal places of the amounts in a quote's search columns. */
export const columnDigits = (currency: string): number =>
  IN_HUNDREDTHS.includes(currency) ? 2 : minorDigits(currency);
