import { valueOf, type Figure } from '../../actuarial/formula.js';
import { discountOf } from '../../book/premium/loadings.js';
import { InputError } from '../../core/errors.js';
import type { Outcomes, Premium } from '../schema/quote.js';
import type { InsuredPolicy } from './policy-facts.js';

/** How the term may turn out for the insurer. With no `cost`, the book has no cost model. */
export function outcomesOf(
  policy: InsuredPolicy,
  cost: Figure | undefined,
  { quoted, commissionDue }: Premium,
): Outcomes {
  if (cost === undefined)
    throw new InputError({
      path: 'outcomes',
      message: 'The book has no cost model, so it cannot give a range of outcomes. Remove this.',
    });
  const { line, pricing, terms } = policy;
  const { expenses = 0, claimsHandling, commissionBasis } = pricing;
  const distribution = policy.claimsDistribution('outcomes');
  const spent = expenses * (commissionBasis === 'traditional' ? quoted : quoted - commissionDue);
  const profit = quoted - commissionDue - spent - (valueOf(cost) - policy.capitalCost);
  const costOfClaim = (1 + (typeof claimsHandling === 'number' ? claimsHandling : 0)) * discountOf(policy);
  const room = policy.perilClaims + profit / costOfClaim;
  if (terms.retrospective)
    policy.warn('The range of outcomes leaves out what the retrospective plan returns or adds.');
  const shown = (format: 'percent' | 'money', id: string, label: string, value: number) =>
    valueOf(line(format, id, label, value));
  return {
    chanceOfClaim: shown('percent', 'chanceOfClaim', 'Chance of any claim', 1 - distribution.cdf(0)),
    breakEven: shown(
      'money',
      'breakEven',
      'Claims at which the policy breaks even',
      valueOf(policy.claims) + profit / costOfClaim,
    ),
    chanceOfLoss: shown(
      'percent',
      'chanceOfLoss',
      'Chance of a loss',
      room >= (terms.aggregateLimit ?? Infinity) ? 0 : 1 - distribution.cdf(room),
    ),
    oneIn10: shown('money', 'oneIn10', 'Claims in a 1-in-10 year', policy.claimsAt(0.9)),
    oneIn200: shown('money', 'oneIn200', 'Claims in a 1-in-200 year', policy.claimsAt(0.995)),
  };
}
