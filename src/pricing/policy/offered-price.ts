import { toMajor, toMoney } from '../../actuarial/money.js';
import { stepsAt } from '../../book/premium/steps.js';
import type { Premium, Quote, WorksheetLine } from '../schema/quote.js';

const AFTER_TECHNICAL = [...stepsAt('quote'), ...stepsAt('tax')].map(({ id }) => id);

/** A quote held at the premium that another release offered. Its breakdown and worksheet lead to that premium. */
export function atOfferedPrice(quote: Quote, offered: Premium, digits: number): Quote {
  const less = (a: number, b: number) => toMajor(toMoney(a, digits) - toMoney(b, digits), digits);
  const steps = [
    {
      step: 'offered',
      label: 'Held at the offered price',
      amount: less(offered.technical, quote.premium.technical),
    },
    { step: 'commercial', label: 'Adjustments, as offered', amount: less(offered.quoted, offered.technical) },
    { step: 'tax', label: 'Tax', amount: offered.tax },
  ];
  const line = (id: string, label: string, value: number): WorksheetLine => ({
    id,
    section: 'premium',
    label: `${label}, as offered`,
    value,
    format: 'money',
  });
  return {
    ...quote,
    premium: offered,
    breakdown: [
      ...quote.breakdown.filter(({ step }) => !AFTER_TECHNICAL.includes(step)),
      ...steps.filter(({ amount }) => amount !== 0),
    ],
    worksheet: [
      ...quote.worksheet,
      line('offeredTechnical', 'Technical premium', offered.technical),
      line('offeredQuoted', 'Quoted premium', offered.quoted),
      line('offeredTax', 'Tax', offered.tax),
      { ...line('offeredPayable', 'Amount payable', offered.payable), formula: 'offeredQuoted + offeredTax' },
    ],
    warnings: [
      ...quote.warnings,
      `The option is bound at its offered premium of ${offered.quoted}. This release would quote ${quote.premium.quoted}.`,
    ],
  };
}
