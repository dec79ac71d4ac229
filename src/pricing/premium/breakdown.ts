import { exact, valueOf } from '../../actuarial/formula.js';
import { roundToTotal, toMajor, toMoney } from '../../actuarial/money.js';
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
  const partsOf = (isWithinNet: boolean) =>
    PREMIUM_STEPS.filter(({ stage }) => WITHIN_NET.includes(stage) === isWithinNet).map((step) => ({
      step: step.id,
      label: step.label,
      amount: amounts?.get(step) ?? 0,
    }));
  const withinNet: Part[] = [
    { step: 'book', label: 'Expected claims at book rates', amount: stages.book },
    { step: 'experience', label: 'Own experience', amount: stages.blended - stages.book },
    { step: 'riskAdjustments', label: 'Risk adjustments', amount: stages.adjusted - stages.blended },
    { step: 'cover', label: 'Excess and limit', amount: covered - stages.adjusted },
    { step: 'retention', label: 'Retained by the insured', amount: sumOf(insured.costs, totalOf) - covered },
    ...partsOf(true),
  ];
  const later = partsOf(false).map((part) => ({ ...part, amount: valueOf(exact(part.amount, digits)) }));
  const charges = (premium.charges ?? []).map(({ id, label, amount }) => ({
    step: `charge.${id}`,
    label,
    amount,
  }));
  const parts =
    basis.perils.length > 0
      ? [...roundedTo(premium.net, withinNet, digits), ...later]
      : [
          ...roundedTo(premium.tariff!, stepped!.tariff!.covers, digits),
          ...later.filter(({ step }) => step !== 'tariff'),
        ];
  return [...parts, ...charges].filter(({ amount }, at) => amount !== 0 || at === 0);
}

function roundedTo(total: number, parts: Part[], digits: number): Part[] {
  // What is left of a subtraction of equals is not a step.
  const minor = parts.map(({ amount }) => (Math.abs(amount) < 1e-7 ? 0 : amount * 10 ** digits));
  const rounded = roundToTotal(minor, toMoney(total, digits));
  return parts.map((part, at) => ({ ...part, amount: toMajor(rounded[at], digits) }));
}
