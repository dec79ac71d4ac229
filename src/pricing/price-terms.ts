import type { Money } from '../actuarial/money.js';
import { InputError } from '../errors.js';
import { policyCost, type Insured, type PolicyCost } from './cost.js';
import type { CostedRisk } from './costed-risk.js';
import { applyCover } from './cover.js';
import type { Notes } from './notes.js';
import { policyValues } from './policy-values.js';
import { netOfCost, showTechnical, withCommission } from './premium.js';
import type { Premium } from './quote.js';
import { quotedPremium } from './quoted-premium.js';
import { screenPolicy } from './referrals.js';
import { applyRetention } from './retention.js';
import { retrospectiveLoad } from './retrospective.js';
import type { PolicyTerms } from './risk.js';
import type { Worksheet } from './worksheet.js';

export interface Priced {
  insured: Insured;
  cost: PolicyCost;
  /** The expected refund under a retrospective plan. */
  refund: number;
  adjusted: Money;
  premium: Premium;
  notes: Notes;
}

/** Prices a costed risk on one set of terms: cover, retention, loadings, commission and tax. */
export function priceTerms(risk: CostedRisk, terms: PolicyTerms, sheet?: Worksheet): Priced {
  const { basis, totals } = risk;
  const { compiled } = basis;
  const { pricing, digits, rules } = compiled;
  const notes = totals.notes.copy();
  if (terms.retention && terms.retrospective) {
    const message = 'A retrospective plan and a retention both give the insured its own claims. Keep one.';
    throw new InputError({ path: 'retrospective', message });
  }
  sheet?.begin('cover');
  const covers = risk.costs.map((cost) => applyCover(compiled, cost, terms, notes, sheet));
  const retention = terms.retention && applyRetention(covers, terms.retention, pricing, sheet);
  const costs = retention?.costs ?? covers.map(({ cost }) => cost);
  const insured = { before: risk.costs, covers, costs, retention, charges: totals.charges };

  sheet?.begin('cost');
  const cost = policyCost(basis, insured, terms, notes, sheet);
  if (cost.total < 0) {
    throw new InputError('Reinsurance recoveries make the cost negative. Check the reinsurance in the book.');
  }

  sheet?.begin('premium');
  const net = netOfCost(cost.total, terms, pricing);
  const fund = cost.claims - cost.expected.attritional;
  const refund = terms.retrospective
    ? retrospectiveLoad(terms.retrospective, covers, { net, fund }, notes, sheet)
    : 0;
  const technical = withCommission(net + refund, terms, pricing, digits);
  if (sheet) showTechnical(sheet, technical, terms, pricing, digits);
  const { premium, adjusted } = quotedPremium(basis, cost, technical, terms, notes, sheet);
  if (rules.length > 0) screenPolicy(rules, policyValues(risk, terms, cost, premium), totals, notes);
  return { insured, cost, refund, adjusted, premium, notes };
}
