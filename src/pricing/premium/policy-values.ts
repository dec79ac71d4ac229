import { valueOf } from '../../actuarial/formula.js';
import { asNumber } from '../../book/expression/values.js';
import { commissionRate } from '../../book/premium/commission.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { coverAmount } from '../exposure/basis.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import type { PolicyValues } from '../exposure/referral-rules.js';
import { bookPremium, type Premium } from '../schema/quote.js';
import type { PolicyTerms } from '../schema/risk.js';
import type { InsuredPolicy } from './policy-facts.js';

/** What referral rules can read of a priced policy. Each is worked out only if a rule asks. */
export function policyValues(
  risk: CostedRisk,
  terms: PolicyTerms,
  policy: InsuredPolicy,
  premium: Premium,
): PolicyValues {
  const { basis, totals, ratings = [], stages } = risk;
  const highest = (key: 'excess' | 'limit', otherwise: number) =>
    risk.costs.length === 0
      ? Number(terms[key] ?? otherwise)
      : risk.costs.reduce((most, { peril, sizes }) => {
          const policy = coverAmount(basis.compiled, peril, terms, key) ?? otherwise;
          const own = sizes.parts.reduce(
            (highest, part) => Math.max(highest, part.terms?.[key] ?? policy),
            0,
          );
          return Math.max(most, sizes.parts.length > 0 ? own : policy);
        }, 0);
  return {
    exposure: () => totals.exposure,
    items: () => totals.items,
    term: () => basis.term,
    business: () => terms.business ?? 'new',
    excess: () => highest('excess', 0),
    limit: () => highest('limit', Number.MAX_SAFE_INTEGER),
    retention: () => terms.retention?.perClaim ?? terms.retention?.aggregate ?? 0,
    commission: () => commissionRate(terms, basis.compiled.pricing),
    claimCount: () => valueOf(policy.claimCount),
    expectedClaims: () => valueOf(policy.claims),
    experienceYears: () => risk.experienceYears,
    experienceRatio: () =>
      ratioOr(
        sumOf(ratings, ({ experience }) => experience),
        sumOf(ratings, ({ book }) => book),
      ),
    riskAdjustment: () => ratioOr(stages.adjusted, stages.blended) - 1,
    net: () => premium.net,
    technical: () => premium.technical,
    quoted: () => premium.quoted,
    adequacy: () => premium.adequacy ?? 1,
    lossRatio: () => premium.lossRatio ?? 0,
    tariff: () => bookPremium(premium),
    step: ({ slot }) => asNumber(policy.stepped!.scopes.policy.values[slot]),
  };
}
