// Runs the declared steps of the premium, stage by stage. It knows no loading by name.
import { Formula, ONE, skipLine } from '../../actuarial/formula.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { traditionalCommission, unroundedNet } from '../../book/premium/commission.js';
import type {
  PolicyFacts,
  PremiumBasis,
  PremiumStep,
  Remuneration,
  Technical,
} from '../../book/premium/step.js';
import { stepsAt } from '../../book/premium/steps.js';
import { InputError } from '../../core/errors.js';
import { sumOf } from '../../core/sum-of.js';

const CLAIMS = stepsAt('claims');
const COSTS = stepsAt('cost');
const SHARES = stepsAt('share');
const ADDITIONS = stepsAt('net');
const [COMMISSION] = stepsAt('commission');
const QUOTES = stepsAt('quote');
const TAXES = stepsAt('tax');

/** What each step added to the premium, unrounded as far as the net premium. */
export type StepAmounts = Map<PremiumStep, number>;

export const addedClaims = (kind: string, policy: PolicyFacts, amounts?: StepAmounts): Formula =>
  CLAIMS.reduce((total, step) => {
    if (step.id !== kind) return total;
    const added = step.apply(policy);
    amounts?.set(step, added.value);
    return total.plus(added);
  }, Formula.EMPTY);

export function policyCost(policy: PolicyFacts, amounts?: StepAmounts): Formula {
  let cost = policy.claims;
  for (const step of COSTS) {
    const before = cost.value;
    cost = step.apply(cost, policy);
    amounts?.set(step, cost.value - before);
  }
  if (cost.value >= 0) return policy.line('money', 'cost', 'Cost of the policy', cost);
  throw new InputError('Reinsurance recoveries make the cost negative. Check the reinsurance in the book.');
}

function leftForCost({ terms, pricing, line }: PremiumBasis): Formula {
  const premium = traditionalCommission(terms, pricing) > 0 ? 'gross' : 'net';
  let left = ONE;
  for (const step of SHARES) {
    const label = line === skipLine ? '' : `${step.label}, as a share of the ${premium} premium`;
    left = left.minus(line('percent', step.id, label, step.share(pricing)));
  }
  return left;
}

/** The unrounded net premium of a policy at a fixed price. */
export const fixedNetPremium = (policy: PolicyFacts): number =>
  unroundedNet(policyCost(policy).value, leftForCost(policy).value, policy);

export function technicalPremium(cost: Formula, policy: PolicyFacts, amounts?: StepAmounts): Technical {
  const left = leftForCost(policy);
  const fixedNet = unroundedNet(cost.value, left.value, policy);
  let additions = Formula.EMPTY;
  for (const step of ADDITIONS) {
    const added = step.apply(fixedNet, policy) ?? Formula.EMPTY;
    amounts?.set(step, added.value);
    additions = additions.plus(added);
  }
  const premium = COMMISSION.apply({ cost, leftForCost: left, additions }, policy);
  if (!amounts) return premium;
  const loading = premium.net.value - additions.value - cost.value;
  const shares = sumOf(SHARES, (step) => step.share(policy.pricing));
  for (const step of SHARES)
    amounts.set(step, shares === 0 ? 0 : (loading / shares) * step.share(policy.pricing));
  amounts.set(COMMISSION, premium.technical.minus(premium.net).value);
  return premium;
}

function grossedUp(cost: number, left: Formula, basis: PremiumBasis): Technical {
  // It refuses a commission that leaves nothing for the cost.
  unroundedNet(cost, left.value, basis);
  return COMMISSION.apply({ cost: Formula.of(cost), leftForCost: left, additions: Formula.EMPTY }, basis);
}

/** A cost that stands alone, such as that of a mid-term change, with expenses, profit and commission. */
export function loadedCost(
  cost: number,
  terms: Remuneration,
  { pricing, digits }: Pick<CompiledBook, 'pricing' | 'digits'>,
): Technical {
  const basis = { pricing, digits, terms, line: skipLine };
  return grossedUp(cost, leftForCost(basis), basis);
}

/** The premium that adds nothing to overheads and profit. */
export function marginalFloor(cost: number, { pricing, digits, terms }: PremiumBasis): number {
  const left = 1 - sumOf(SHARES, (step) => step.marginalShare?.(pricing) ?? 0);
  return grossedUp(cost, Formula.of(left), { pricing, digits, terms, line: skipLine }).technical.value;
}

export function quotedPremium(technical: Formula, policy: PolicyFacts, amounts?: StepAmounts): Formula {
  let premium = technical;
  for (const step of QUOTES) {
    const before = premium;
    premium = step.apply(before, policy);
    amounts?.set(step, premium.minus(before).value);
  }
  return policy.line('money', 'quoted', 'Quoted premium', premium);
}

export function taxesOn(quoted: Formula, policy: PolicyFacts, amounts?: StepAmounts): Formula {
  let total = Formula.EMPTY;
  for (const step of TAXES) {
    const tax = step.apply(quoted, policy);
    amounts?.set(step, tax.value);
    total = total.plus(tax);
  }
  return total;
}
