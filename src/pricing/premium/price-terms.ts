import { exact, minus, over, plus, valueOf, type Figure } from '../../actuarial/formula.js';
import { brokerLine, commissionDue } from '../../book/premium/commission.js';
import { formatCell } from '../../core/format.js';
import { insuredOn, NOTHING_INSURED, type Insured } from '../cover/insured.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import { screenPolicy } from '../exposure/referral-rules.js';
import { totalParts } from '../exposure/rescale.js';
import type { Notes } from '../notes.js';
import type { ExpectedClaims, Outcomes, Premium } from '../schema/quote.js';
import type { PolicyTerms } from '../schema/risk.js';
import { withCharges } from '../tariff/charges.js';
import { SteppedPolicy } from '../tariff/stepped-policy.js';
import type { Worksheet } from '../worksheet.js';
import {
  addedClaims,
  chargesOn,
  marginalFloor,
  policyCost,
  quotedPremium,
  taxesOn,
  technicalPremium,
  type StepAmounts,
} from './calculate.js';
import { costByClass } from './cost-by-class.js';
import { outcomesOf } from './outcomes.js';
import { InsuredPolicy } from './policy-facts.js';
import { policyValues } from './policy-values.js';
import { ourShare } from './share.js';

export interface Priced {
  insured: Insured;
  expected: ExpectedClaims;
  premium: Premium;
  outcomes: Outcomes | undefined;
  notes: Notes;
  /** Kept only with a worksheet. */
  amounts: StepAmounts | undefined;
  stepped: SteppedPolicy | undefined;
}

const NO_CLAIMS: ExpectedClaims = { claimCount: 0, attritional: 0, large: 0, catastrophe: 0, latent: 0 };

/** Prices a costed risk on one set of terms: cover, retention, loadings, tariff, commission and tax. */
export function priceTerms(risk: CostedRisk, terms: PolicyTerms, sheet?: Worksheet): Priced {
  const { basis, totals } = risk;
  const { compiled } = basis;
  const notes = totals.notes.copy();
  const stepped = compiled.steps && new SteppedPolicy(risk, terms, notes, sheet);
  const hasCosts = compiled.perils.length > 0;
  const insured = hasCosts ? insuredOn(risk, terms, notes, sheet) : NOTHING_INSURED;

  sheet?.begin('cost');
  const amounts: StepAmounts | undefined = sheet && new Map();
  const policy = new InsuredPolicy(basis, insured, terms, notes, sheet);
  policy.stepped = stepped;
  policy.costByClass = costByClass(risk, terms);
  const expected = hasCosts ? expectedClaims(policy, insured.costs, sheet, amounts) : { ...NO_CLAIMS };
  const cost = hasCosts ? policyCost(policy, amounts) : undefined;

  sheet?.begin('premium');
  const premium = premiumOf(cost, policy, notes, amounts);
  if (compiled.rules.length > 0) {
    screenPolicy(compiled.rules, policyValues(risk, terms, policy, premium), totals, notes);
  }
  const outcomes = terms.outcomes ? outcomesOf(policy, cost, premium) : undefined;
  const priced = { insured, expected, premium, outcomes, notes, amounts, stepped };
  return terms.share === undefined || terms.share === 1
    ? priced
    : { ...priced, ...ourShare(priced, terms.share, policy.digits, sheet) };
}

/** Totals the perils and the steps that add claims, and tells the policy. */
function expectedClaims(
  policy: InsuredPolicy,
  costs: PerilCost[],
  sheet?: Worksheet,
  amounts?: StepAmounts,
): ExpectedClaims {
  const { line } = policy;
  const perils = totalParts(costs, sheet);
  const count = line('number', 'claimCount', 'Expected number of claims', perils.claimCount);
  const attritional = line('money', 'attritional', 'Attritional', perils.attritional);
  const large = line('money', 'large', 'Large', perils.large);
  const events = plus(perils.catastrophe, addedClaims('catastrophe', policy, amounts));
  const catastrophe = line('money', 'catastrophe', 'Catastrophe', events);
  const latent = line('money', 'latent', 'Latent', addedClaims('latent', policy, amounts));
  const claims = plus(plus(plus(attritional, large), catastrophe), latent);
  policy.claimCount = count;
  policy.claims = line('money', 'claims', 'Expected claims cost', claims);
  if (policy.terms.retrospective) policy.fund = plus(plus(large, catastrophe), latent);
  return {
    claimCount: valueOf(count),
    attritional: valueOf(attritional),
    large: valueOf(large),
    catastrophe: valueOf(catastrophe),
    latent: valueOf(latent),
  };
}

/** With no `cost`, the book has only a tariff, and there is no technical premium to compare it with. */
function premiumOf(
  cost: Figure | undefined,
  policy: InsuredPolicy,
  notes: Notes,
  amounts?: StepAmounts,
): Premium {
  const { line, digits, stepped } = policy;
  const { net, technical } =
    cost === undefined ? { net: 0, technical: 0 } : technicalPremium(cost, policy, amounts);
  const commission =
    cost === undefined
      ? 0
      : line(
          'money',
          'commission',
          'Commission or fee in the technical premium',
          exact(minus(technical, net), digits),
        );
  const { quoted, capped } = quotedPremium(technical, policy, amounts);
  if (cost === undefined) brokerLine(policy);
  const due = line(
    'money',
    'commissionDue',
    'Commission or fee due on the quoted premium',
    commissionDue(quoted, policy),
  );
  const adequacy =
    valueOf(technical) > 0 ? line('percent', 'adequacy', 'Adequacy', over(quoted, technical)) : undefined;
  const lossRatio =
    cost !== undefined && valueOf(quoted) > 0
      ? line('percent', 'lossRatio', 'Implied loss ratio', over(policy.claims, quoted))
      : undefined;
  const floor = cost === undefined ? 0 : marginalFloor(valueOf(cost) - policy.capitalCost, policy);
  if (cost !== undefined)
    line('money', 'marginalFloor', 'Marginal floor', floor, 'The premium with no overheads and no profit.');
  const tax = taxesOn(quoted, policy, amounts);
  const payable = line(
    'money',
    'payable',
    'Amount payable',
    exact(plus(plus(quoted, tax), chargesOn(quoted, policy)), digits),
  );

  if (valueOf(due) > valueOf(quoted)) {
    notes.refer('cover', `The broker's fee is more than the quoted premium of ${valueOf(quoted)}.`);
  }
  if (valueOf(quoted) < floor && valueOf(quoted) < valueOf(technical)) {
    notes.warn(
      `The quoted premium is under the marginal floor of ${formatCell(floor, 'money')}${(policy.terms.share ?? 1) < 1 ? ' at 100%' : ''}: it does not pay for its own claims and costs.`,
    );
  }
  const premium: Premium = {
    net: valueOf(net),
    commission: valueOf(commission),
    technical: valueOf(technical),
    quoted: valueOf(quoted),
    tax: valueOf(tax),
    payable: valueOf(payable),
    commissionDue: valueOf(due),
    adequacy: adequacy === undefined ? null : valueOf(adequacy),
    lossRatio: lossRatio === undefined ? null : valueOf(lossRatio),
    marginalFloor: floor,
  };
  if (stepped?.tariff) premium.tariff = valueOf(stepped.tariff.premium);
  if (capped !== undefined) premium.capped = capped;
  return stepped?.charges
    ? Object.assign(premium, withCharges(premium.tax, stepped.charges, digits))
    : premium;
}
