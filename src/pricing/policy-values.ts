import { ratioOr } from '../statistics/ratio-of.js';
import { sumOf } from '../statistics/sum-of.js';
import { coverAmount } from './basis.js';
import type { PolicyCost } from './cost.js';
import type { CostedRisk } from './costed-risk.js';
import { commissionRate } from './premium.js';
import type { Premium } from './quote.js';
import type { PolicyValues } from './referrals.js';
import type { PolicyTerms } from './risk.js';

/** What referral rules can read of a priced policy. Each is worked out only if a rule asks. */
export function policyValues(
  risk: CostedRisk,
  terms: PolicyTerms,
  cost: PolicyCost,
  premium: Premium,
): PolicyValues {
  const { basis, totals, ratings = [], stages } = risk;
  const highest = (key: 'excess' | 'limit', otherwise: number) =>
    Math.max(...basis.perils.map(({ peril }) => coverAmount(basis.compiled, peril, terms, key) ?? otherwise));
  return {
    exposure: () => totals.exposure,
    items: () => totals.items,
    term: () => basis.term,
    business: () => terms.business ?? 'new',
    excess: () => highest('excess', 0),
    limit: () => highest('limit', Number.MAX_SAFE_INTEGER),
    retention: () => terms.retention?.perClaim ?? terms.retention?.aggregate ?? 0,
    commission: () => commissionRate(terms, basis.compiled.pricing),
    claimCount: () => cost.expected.claimCount,
    expectedClaims: () => cost.claims,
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
  };
}
