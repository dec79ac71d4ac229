// Runs the declared steps of the premium, stage by stage. It knows no loading by name.
import { exact, minus, plus, skipLine, valueOf, type Figure } from '../../actuarial/formula.js';
import type { CompiledBook } from '../../book/compile/book.js';
import { traditionalCommission, unroundedNet } from '../../book/premium/commission.js';
import type {
  PolicyFacts,
  PremiumBasis,
  PremiumStep,
  Remuneration,
  TaxBasis,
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
const CHARGES = stepsAt('charges');

/** What each step added to the premium. */
export type StepAmounts = Map<PremiumStep, number>;

export function addedClaims(kind: string, policy: PolicyFacts, amounts?: StepAmounts): Figure {
  let total: Figure = 0;
  for (const step of CLAIMS) {
    if (step.id !== kind) continue;
    const added = step.apply(policy);
    amounts?.set(step, valueOf(added));
    total = plus(total, added);
  }
  return total;
}

export function policyCost(policy: PolicyFacts, amounts?: StepAmounts): Figure {
  let cost = policy.claims;
  for (const step of COSTS) {
    const before = valueOf(cost);
    cost = step.apply(cost, policy);
    amounts?.set(step, valueOf(cost) - before);
  }
  if (valueOf(cost) >= 0) return policy.line('money', 'cost', 'Cost of the policy', cost);
  throw new InputError('Reinsurance recoveries make the cost negative. Check the reinsurance in the book.');
}

function leftForCost(basis: PremiumBasis): Figure {
  const { terms, pricing, line } = basis;
  const premium = traditionalCommission(terms, pricing) > 0 ? 'gross' : 'net';
  let left: Figure = 1;
  for (const step of SHARES) {
    const share = step.share(pricing, basis);
    if (share === undefined) continue;
    const label = line === skipLine ? '' : `${step.label}, as a share of the ${premium} premium`;
    left = minus(left, line('percent', step.id, label, share));
  }
  return left;
}

/** The unrounded net premium of a policy at a fixed price. */
export const fixedNetPremium = (policy: PolicyFacts): number =>
  unroundedNet(valueOf(policyCost(policy)), valueOf(leftForCost(policy)), policy);

export function technicalPremium(cost: Figure, policy: PolicyFacts, amounts?: StepAmounts): Technical {
  const left = leftForCost(policy);
  const fixedNet = unroundedNet(valueOf(cost), valueOf(left), policy);
  let additions: Figure = 0;
  for (const step of ADDITIONS) {
    const added = step.apply(fixedNet, policy) ?? 0;
    amounts?.set(step, valueOf(added));
    additions = plus(additions, added);
  }
  const premium = COMMISSION.apply({ cost, leftForCost: left, additions }, policy);
  if (!amounts) return premium;
  const loading = valueOf(premium.net) - valueOf(additions) - valueOf(cost);
  const shareOf = (step: (typeof SHARES)[number]) => step.share(policy.pricing, policy) ?? 0;
  const shares = sumOf(SHARES, shareOf);
  for (const step of SHARES) amounts.set(step, shares === 0 ? 0 : (loading / shares) * shareOf(step));
  amounts.set(COMMISSION, valueOf(premium.technical) - valueOf(premium.net));
  return premium;
}

function grossedUp(cost: number, left: Figure, basis: PremiumBasis): Technical {
  // It refuses a commission that leaves nothing for the cost.
  unroundedNet(cost, valueOf(left), basis);
  return COMMISSION.apply({ cost, leftForCost: left, additions: 0 }, basis);
}

/** A cost that stands alone, such as that of a mid-term change, with expenses, profit and commission. */
export function loadedCost(
  cost: number,
  terms: Remuneration,
  { pricing, digits }: Pick<CompiledBook, 'pricing' | 'digits'>,
): Record<keyof Technical, number> {
  const basis = { pricing, digits, terms, line: skipLine };
  const { net, technical } = grossedUp(cost, leftForCost(basis), basis);
  return { net: valueOf(net), technical: valueOf(technical) };
}

/** The premium that adds nothing to overheads and profit. */
export function marginalFloor(cost: number, basis: PremiumBasis): number {
  let left = 1;
  for (const step of SHARES) left -= step.marginalShare?.(basis.pricing) ?? 0;
  const unwritten = basis.line === skipLine ? basis : { ...basis, line: skipLine };
  return valueOf(grossedUp(cost, left, unwritten).technical);
}

/** Also what the cap at renewal made of it, where that moved it. */
export function quotedPremium(
  technical: Figure,
  policy: PolicyFacts,
  amounts?: StepAmounts,
): { quoted: Figure; capped: number | undefined } {
  let premium = technical;
  let capped;
  for (const step of QUOTES) {
    const before = valueOf(premium);
    premium = step.apply(premium, policy);
    amounts?.set(step, valueOf(premium) - before);
    if (step.id === 'renewalCap' && valueOf(premium) !== before) capped = valueOf(premium);
  }
  return { quoted: policy.line('money', 'quoted', 'Quoted premium', premium), capped };
}

export function chargesOn(quoted: Figure, policy: PolicyFacts): Figure {
  let total: Figure = 0;
  for (const step of CHARGES) total = plus(total, step.apply(quoted, policy));
  return total;
}

export function taxesOn(quoted: Figure, policy: TaxBasis, amounts?: StepAmounts): Figure {
  let total: Figure = 0;
  for (const step of TAXES) {
    const tax = step.apply(quoted, policy);
    amounts?.set(step, valueOf(tax));
    total = plus(total, tax);
  }
  return exact(total, policy.digits);
}

/** The tax on an amount that stands alone, such as an additional premium. */
export const taxOn = (amount: number, inception: string, { pricing, digits }: CompiledBook): number =>
  valueOf(taxesOn(amount, { pricing, digits, inception, terms: {}, line: skipLine }));
