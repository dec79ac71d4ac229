// Lines that the price panel and the quotation share.
import type { Premium } from '../../../pricing/schema/quote.js';
import { inWords, money, quantity } from '../../text/format.js';

type Line = [label: string, value: string];

/** Each tax and fee by name, with any tax at the book's one rate. */
export function chargeFacts(
  { tax, charges = [] }: Pick<Premium, 'tax' | 'charges'>,
  currency: string,
): Line[] {
  const other = charges.reduce((rest, { kind, amount }) => rest - (kind === 'tax' ? amount : 0), tax);
  const named = charges.map(({ label, amount }): Line => [label, money(amount, currency)]);
  return charges.length > 0 && Math.abs(other) < 1e-6 ? named : [['Tax', money(other, currency)], ...named];
}

export function depositFacts(
  { on, estimate, rate, minimum }: NonNullable<Premium['adjustable']>,
  currency: string,
): Line[] {
  const per = rate < 1 ? 1000 : 1;
  const lines: Line[] = [
    [`${inWords(on)}, estimated`, quantity(estimate)],
    [`Adjustment rate per ${per === 1 ? 'unit' : quantity(per)}`, `${quantity(rate * per, 6)} ${currency}`],
  ];
  return minimum > 0 ? [...lines, ['Minimum premium', money(minimum, currency)]] : lines;
}
