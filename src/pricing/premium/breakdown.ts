import { roundToTotal, toMajor, toMinor } from '../../actuarial/money.js';
import type { Stage } from '../../book/premium/step.js';
import { PREMIUM_STEPS, WITHIN_NET } from '../../book/premium/steps.js';
import { sumOf } from '../../core/sum-of.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { totalOf } from '../exposure/peril-cost.js';
import type { Priced } from './price-terms.js';

interface Part {
  step: string;
  label: string;
  amount: number;
}

/** The steps from the book's cost to the amount payable, in exact money. Those that move nothing are left out. */
export function breakdownOf(
  { basis, stages }: CostedRisk,
  { insured, premium, amounts, stepped }: Priced,
): Part[] {
  const { digits } = basis.compiled;
  const covered = sumOf(insured.covers, (cover) => totalOf(cover.cost));
  const retained = sumOf(insured.retention?.costs ?? insured.covers.map(({ cost }) => cost), totalOf);
  const partsOf = (...stages: Stage[]) =>
    PREMIUM_STEPS.filter(({ stage }) => stages.includes(stage)).map((step) => ({
      step: step.id,
      label: step.label,
      amount: amounts?.get(step) ?? 0,
    }));
  const withinNet: Part[] = [
    { step: 'book', label: 'Expected claims at book rates', amount: stages.book },
    { step: 'experience', label: 'Own experience', amount: stages.blended - stages.book },
    { step: 'riskAdjustments', label: 'Risk adjustments', amount: stages.adjusted - stages.blended },
    {
      step: 'cover',
      label: insured.isClaimsMade ? 'Excess, limit and claims-made basis' : 'Excess and limit',
      amount: covered - stages.adjusted,
    },
    { step: 'retention', label: 'Retained by the insured', amount: retained - covered },
    {
      step: 'aggregateLimit',
      label: 'Above the aggregate limit',
      amount: sumOf(insured.costs, totalOf) - retained,
    },
    ...partsOf(...WITHIN_NET),
  ];
  const share = premium.whole?.share ?? 1;
  const roundedTo = (total: number, parts: Part[]) => {
    // What is left of a subtraction of equals is not a step.
    const minor = parts.map(({ amount }) => (Math.abs(amount) < 1e-7 ? 0 : share * amount * 10 ** digits));
    const rounded = roundToTotal(minor, toMinor(total, digits));
    return parts.map((part, at) => ({ ...part, amount: toMajor(rounded[at], digits) }));
  };
  const charges = (premium.charges ?? []).map(({ id, label, amount }) => ({
    step: `charge.${id}`,
    label,
    amount,
  }));
  const parts =
    basis.perils.length > 0
      ? [
          ...roundedTo(premium.net, withinNet),
          ...roundedTo(premium.commission, partsOf('commission')),
          ...roundedTo(premium.quoted - premium.technical, partsOf('quote')),
        ]
      : [
          ...roundedTo(premium.tariff!, stepped!.tariff!.covers),
          ...roundedTo(
            premium.quoted - premium.tariff!,
            partsOf('quote').filter(({ step }) => step !== 'tariff'),
          ),
        ];
  const tax = roundedTo(
    premium.payable - premium.quoted - sumOf(charges, ({ amount }) => amount),
    partsOf('tax'),
  );
  return [...parts, ...tax, ...charges].filter(({ amount }, at) => amount !== 0 || at === 0);
}
