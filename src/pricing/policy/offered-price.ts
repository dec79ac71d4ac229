import { toMajor, toMoney } from '../../actuarial/money.js';
import { stepsAt } from '../../book/premium/steps.js';
import { sharedOut } from '../premium/by-item.js';
import { bookPremium, type Premium, type Quote, type WorksheetLine } from '../schema/quote.js';

const LATER_STEPS = [...stepsAt('quote'), ...stepsAt('tax')]
  .map(({ id }) => id)
  .filter((id) => id !== 'tariff');

/** A quote held at the premium that another release offered. Its breakdown and worksheet lead to that premium. */
export function atOfferedPrice(quote: Quote, offered: Premium, digits: number): Quote {
  const less = (a: number, b: number) => toMajor(toMoney(a, digits) - toMoney(b, digits), digits);
  const steps = [
    {
      step: 'offered',
      label: 'Held at the offered price',
      amount: less(bookPremium(offered), bookPremium(quote.premium)),
    },
    {
      step: 'commercial',
      label: 'Adjustments, as offered',
      amount: less(offered.quoted, bookPremium(offered)),
    },
    { step: 'tax', label: 'Tax', amount: offered.tax },
    { step: 'fees', label: 'Fees', amount: offered.fees ?? 0 },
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
    items:
      quote.items &&
      sharedOut(
        offered.quoted,
        quote.items,
        quote.items.map(({ quoted }) => (quote.premium.quoted > 0 ? quoted : 1)),
        digits,
      ),
    breakdown: [
      ...quote.breakdown.filter(({ step }) => !LATER_STEPS.includes(step) && !step.startsWith('charge.')),
      ...steps.filter(({ amount }) => amount !== 0),
    ],
    worksheet: [
      ...quote.worksheet,
      offered.tariff === undefined
        ? line('offeredTechnical', 'Technical premium', offered.technical)
        : line('offeredTariff', 'Tariff premium', offered.tariff),
      line('offeredQuoted', 'Quoted premium', offered.quoted),
      line('offeredTax', 'Tax', offered.tax),
      ...(offered.fees ? [line('offeredFees', 'Fees', offered.fees)] : []),
      {
        ...line('offeredPayable', 'Amount payable', offered.payable),
        formula: `offeredQuoted + offeredTax${offered.fees ? ' + offeredFees' : ''}`,
      },
    ],
    warnings: [
      ...quote.warnings,
      `The option is bound at its offered premium of ${offered.quoted}. This release would quote ${quote.premium.quoted}.`,
    ],
  };
}
