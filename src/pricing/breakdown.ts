import { roundToTotal, toMajor, toMoney } from '../actuarial/money.js';
import { sumOf } from '../statistics/sum-of.js';
import type { CostedRisk } from './costed-risk.js';
import { totalOf } from './peril-cost.js';
import type { Priced } from './price-terms.js';
import type { Quote } from './quote.js';

type Step = [step: string, label: string, amount: number];

/** The steps from the book's cost to the amount payable, in exact money. Those that move nothing are left out. */
export function breakdownOf({ basis, stages }: CostedRisk, priced: Priced): Quote['breakdown'] {
  const { digits, pricing } = basis.compiled;
  const { insured, cost, refund, premium } = priced;
  const covered = sumOf(insured.covers, (cover) => totalOf(cover.cost));
  const kept = sumOf(insured.costs, totalOf);
  const events = cost.expected.catastrophe - sumOf(insured.costs, ({ catastrophe }) => catastrophe);
  const { expenses = 0, profit = 0 } = pricing;
  const loaded = expenses + profit === 0 ? 0 : (premium.net - refund - cost.total) / (expenses + profit);
  const toNet: Step[] = [
    ['book', 'Claims on the book', stages.book],
    ['experience', 'Own experience', stages.blended - stages.book],
    ['riskAdjustments', 'Risk adjustments', stages.adjusted - stages.blended],
    ['cover', 'Excess and limit', covered - stages.adjusted],
    ['retention', 'Retained by the insured', kept - covered],
    ['catastrophe', 'Catastrophe', events],
    ['latent', 'Latent claims', cost.expected.latent],
    ['claimsHandling', 'Claims handling', cost.claimsHandling],
    ['discount', 'Investment return', cost.discounting],
    ['charges', 'Margins and buy-out', cost.charges],
    ['perPolicy', 'Policy costs', cost.perPolicy],
    ['reinsurance', 'Reinsurance', cost.reinsurance],
    ['expenses', 'Expenses', loaded * expenses],
    ['profit', 'Profit', loaded * profit],
    ['retrospective', 'Expected refund', refund],
  ];
  const exact = (amount: number) => toMoney(amount, digits);
  const [net, technical, quoted] = [exact(premium.net), exact(premium.technical), exact(premium.quoted)];
  const scale = 10 ** digits;
  // What is left of a subtraction of equals is not a step.
  const rounded = roundToTotal(
    toNet.map(([, , amount]) => (Math.abs(amount) < 1e-7 ? 0 : amount * scale)),
    net,
  );
  toNet.forEach((step, at) => (step[2] = rounded[at]));
  const steps: Step[] = [
    ...toNet,
    ['commission', 'Commission or fee', technical - net],
    ['commercial', 'Commercial adjustments', priced.adjusted - technical],
    ['minimumPremium', 'Minimum premium', quoted - priced.adjusted],
    ['tax', 'Tax', exact(premium.tax)],
  ];
  return steps
    .filter(([step, , amount]) => amount !== 0 || step === 'book')
    .map(([step, label, amount]) => ({ step, label, amount: toMajor(amount, digits) }));
}
