import { exact, valueOf } from '../../actuarial/formula.js';
import { roundToTotal, toMajor, toMoney } from '../../actuarial/money.js';
import type { Stage } from '../../book/premium/step.js';
import { PREMIUM_STEPS } from '../../book/premium/steps.js';
import { sumOf } from '../../core/sum-of.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { totalOf } from '../exposure/peril-cost.js';
import type { Priced } from './price-terms.js';

interface Part {
  step: string;
  label: string;
  amount: number;
}

/** The stages whose steps make up the net premium. They are rounded together; later ones are exact. */
const WITHIN_NET: Stage[] = ['claims', 'cost', 'share', 'net'];

/** The steps from the book's cost to the amount payable, in exact money. Those that move nothing are left out. */
export function breakdownOf({ basis, stages }: CostedRisk, { insured, premium, amounts }: Priced): Part[] {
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
  // What is left of a subtraction of equals is not a step.
  const rounded = roundToTotal(
    withinNet.map(({ amount }) => (Math.abs(amount) < 1e-7 ? 0 : amount * 10 ** digits)),
    toMoney(premium.net, digits),
  );
  return [
    ...withinNet.map((part, at) => ({ ...part, amount: toMajor(rounded[at], digits) })),
    ...partsOf(false).map((part) => ({ ...part, amount: valueOf(exact(part.amount, digits)) })),
  ].filter(({ step, amount }) => amount !== 0 || step === 'book');
}
