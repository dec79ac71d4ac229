import type { InsurerClaims } from '../../actuarial/insurer-claims.js';
import { InputError } from '../../core/errors.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import type { CostedRisk } from '../exposure/costed-risk.js';
import { totalOf, type PerilCost } from '../exposure/peril-cost.js';
import { rescale, type Multiplier } from '../exposure/rescale.js';
import type { Notes } from '../notes.js';
import type { Terms } from '../schema/terms.js';
import type { Worksheet } from '../worksheet.js';
import { referInexact } from './aggregate.js';

/** `costs` are the insurer's after any retention, and `claims` is their distribution. */
export function applyAggregateLimit(
  { basis, totals }: CostedRisk,
  costs: PerilCost[],
  claims: InsurerClaims,
  terms: Terms,
  notes: Notes,
  sheet?: Worksheet,
): PerilCost[] {
  const { aggregateLimit = Infinity, limit = 0 } = terms;
  const highest = typeof limit === 'number' ? limit : Math.max(...Object.values(limit));
  if (highest - (terms.retention?.perClaim ?? terms.retention?.aggregate ?? 0) > aggregateLimit) {
    throw new InputError({
      path: 'aggregateLimit',
      message: `${aggregateLimit} is under the limit of ${highest} on one claim. Raise it, or lower that limit.`,
    });
  }
  const before = sumOf(costs, totalOf);
  const { cost: above, doubt } = claims.above(aggregateLimit);
  const kept = Math.min(aggregateLimit, Math.max(0, before - above));
  if (doubt > 0.01 * kept) {
    notes.refer(
      'cover',
      'With both a per-claim and an aggregate retention, the credit for the aggregate limit can only be estimated. The smallest possible credit is given.',
    );
  } else if (above > 0.01 * kept && !claims.isAccurate(aggregateLimit)) referInexact(notes);
  if (terms.retrospective)
    notes.refer('cover', 'The retrospective plan is priced as if there were no aggregate limit.');
  if (basis.rates.some(({ kind }, at) => kind !== 'reinsurance' && totals.charges[at] > 0)) {
    notes.warn('The catastrophe and latent rates are not reduced for the aggregate limit.');
  }
  const ratio = ratioOr(kept, before);
  sheet?.money('aggregateLimit', 'Aggregate limit', aggregateLimit);
  sheet?.percent(
    'aggregateReached',
    'Chance that claims exceed the aggregate limit',
    1 - claims.cdf(aggregateLimit),
  );
  sheet?.factor(
    'withinAggregate',
    'Share of claims cost within the aggregate limit',
    ratio,
    undefined,
    'From the distribution of total claims.',
  );
  const within: Multiplier = [ratio, 'withinAggregate'];
  return costs.map((cost) =>
    rescale(
      cost,
      'within the aggregate limit',
      { attritional: within, large: within, catastrophe: within },
      sheet,
    ),
  );
}
