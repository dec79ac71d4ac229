import { meanPaymentDelay } from '../../actuarial/discounting.js';
import { minus, skipLine, times } from '../../actuarial/formula.js';
import { splitRetention } from '../../actuarial/retention.js';
import type { CompiledBook } from '../../book/compile/book.js';
import type { RetentionCharges } from '../../book/premium/step.js';
import type { Pricing } from '../../book/schema/pricing.js';
import { InputError } from '../../core/errors.js';
import { totalOf, type PerilCost } from '../exposure/peril-cost.js';
import { rescale, totalClaims } from '../exposure/rescale.js';
import { limitedTo } from '../exposure/size-mix.js';
import type { Notes } from '../notes.js';
import type { Retention } from '../schema/terms.js';
import type { Worksheet } from '../worksheet.js';
import { compoundParts, referInexact } from './aggregate.js';
import type { Covered } from './cover.js';
import { segmentMultipliers, segmentShares, spread } from './segments.js';

export interface Retained extends RetentionCharges {
  /** What is left for the insurer. */
  costs: PerilCost[];
  /** After any indexation; 0 where there is only an aggregate. */
  perClaim: number;
  /** Both after any indexation; Infinity where there is none. */
  amounts: { perClaim: number; aggregate: number };
}

export function applyRetention(
  compiled: CompiledBook,
  covers: Covered[],
  retention: Retention,
  notes: Notes,
  sheet?: Worksheet,
): Retained {
  if (retention.perClaim === undefined && retention.aggregate === undefined) {
    throw new InputError({ path: 'retention', message: 'Give `perClaim`, `aggregate` or both.' });
  }
  const index = indexFactor(retention, compiled.pricing);
  const perClaim = (retention.perClaim ?? Infinity) * index;
  const aggregate = (retention.aggregate ?? Infinity) * index;
  const parts = compoundParts(compiled, covers, 'retention', perClaim);
  const split = splitRetention(parts, { perClaim, aggregate });
  if (!split.isAccurate) referInexact(notes);
  const underClaim = split.groundUp - split.aboveClaim;
  // The aggregate gives back the same share of what each peril would have cost the insured.
  const keptShare = underClaim > 0 ? Math.min(1, split.retained / underClaim) : 0;
  if (sheet) {
    const note = index === 1 ? undefined : `Indexed by ${index.toFixed(4)} to the mean payment date.`;
    if (perClaim < Infinity) sheet.money('perClaim', 'Retention on each claim', perClaim, undefined, note);
    if (aggregate < Infinity) {
      sheet.money('aggregate', 'Aggregate retention', aggregate, undefined, note);
      sheet.percent('exhaustion', 'Chance that the aggregate retention is exhausted', split.exhaustion);
    }
  }
  const line = sheet?.line ?? skipLine;
  const before = covers.map(({ cost }) => cost);
  const groundUp = line('money', 'groundUp', 'Claims before the retention', totalClaims(before, sheet));
  const costs = covers.map(({ cost, slices }, at) => {
    const total = totalOf(cost);
    if (total === 0) return cost;
    const kept = segmentShares(cost, slices, limitedTo(slices, perClaim / cost.trends.severity));
    const ratio = Math.max(0, 1 - (keptShare * parts[at].count * parts[at].limitedMean(perClaim)) / total);
    const multipliers = spread(
      cost,
      ratio,
      kept.map((share) => 1 - keptShare * share),
    );
    return rescale(
      cost,
      'insured',
      segmentMultipliers(cost, multipliers, 'Insured', 'Share insured', sheet),
      sheet,
    );
  });
  const note = 'From the distribution of total claims.';
  const retained = line(
    'money',
    'retained',
    'Claims retained by the insured',
    minus(groundUp, totalClaims(costs, sheet)),
    note,
  );
  const { margin = 0, creditRisk = 0, handlesRetained = true } = retention;
  return {
    costs,
    retained,
    isHandled: handlesRetained,
    perClaim: perClaim < Infinity ? perClaim : 0,
    amounts: { perClaim, aggregate },
    margin: line('money', 'margin', 'Margin for uncertainty', times(minus(groundUp, retained), margin)),
    creditRisk: line('money', 'creditRisk', 'Charge for credit risk', times(retained, creditRisk)),
  };
}

function indexFactor({ indexation }: Retention, { discount }: Pricing): number {
  if (!indexation) return 1;
  const years = indexation.years ?? (discount && meanPaymentDelay(discount.payments));
  if (years !== undefined) return (1 + indexation.rate) ** years;
  throw new InputError({
    path: 'retention.indexation.years',
    message: 'The book has no payment pattern. Give the years from inception to the mean payment.',
  });
}
