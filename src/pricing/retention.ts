import { splitRetention } from '../actuarial/retention.js';
import type { Pricing } from '../book/assumptions.js';
import { InputError } from '../errors.js';
import { sumOf } from '../statistics/sum-of.js';
import { asCompound, segmentMultipliers, type Covered } from './cover.js';
import { meanPaymentDelay } from './discount.js';
import { segmentMean, spread } from './layer.js';
import { totalOf, type PerilCost } from './peril-cost.js';
import { rescale, totalFormula } from './rescale.js';
import type { Retention } from './risk.js';
import type { Worksheet } from './worksheet.js';

export interface Retained {
  /** What is left for the insurer. */
  costs: PerilCost[];
  retained: number;
  /** After any indexation; 0 where there is only an aggregate. */
  perClaim: number;
  margin: number;
  creditRisk: number;
}

export function applyRetention(
  covers: Covered[],
  retention: Retention,
  pricing: Pricing,
  sheet?: Worksheet,
): Retained {
  if (retention.perClaim === undefined && retention.aggregate === undefined) {
    throw new InputError({ path: 'retention', message: 'Give `perClaim`, `aggregate` or both.' });
  }
  const index = indexFactor(retention, pricing);
  const perClaim = (retention.perClaim ?? Infinity) * index;
  const aggregate = (retention.aggregate ?? Infinity) * index;
  const parts = covers.map((covered) => asCompound(covered, totalOf(covered.cost), 'retention'));
  const split = splitRetention(parts, { perClaim, aggregate });
  const underClaim = split.groundUp - split.aboveClaim;
  // The aggregate gives back the same share of what each peril would have cost the insured.
  const keptShare = underClaim > 0 ? Math.min(1, split.retained / underClaim) : 0;
  if (sheet) {
    const note = index === 1 ? undefined : `Indexed by ${index.toFixed(4)} to the mean payment date.`;
    if (perClaim < Infinity) sheet.money('perClaim', 'Retention on each claim', perClaim, undefined, note);
    if (aggregate < Infinity) {
      sheet.money('aggregate', 'Aggregate retention', aggregate, undefined, note);
      sheet.percent('exhaustion', 'Chance that the aggregate is used up', split.exhaustion);
    }
    const groundUp = sumOf(covers, ({ cost }) => totalOf(cost));
    sheet.money(
      'groundUp',
      'Claims before the retention',
      groundUp,
      covers.map(({ cost }) => totalFormula(cost, sheet)).join(' + '),
    );
  }
  const costs = covers.map(({ cost, layer }, at) => {
    const total = totalOf(cost);
    if (total === 0) return cost;
    const kept = { from: layer.from, to: Math.min(layer.to, layer.from + perClaim / cost.trends.severity) };
    const ratio = Math.max(0, 1 - (keptShare * parts[at].count * parts[at].limitedMean(perClaim)) / total);
    const multipliers = spread(cost, ratio, (segment) => {
      const whole = segmentMean(cost, segment, layer);
      return whole > 0 ? 1 - (keptShare * segmentMean(cost, segment, kept)) / whole : 1;
    });
    return rescale(
      cost,
      'insured',
      segmentMultipliers(cost, multipliers, 'Insured', 'Share insured', sheet),
      sheet,
    );
  });
  const insured = sumOf(costs, totalOf);
  const retained = sumOf(covers, ({ cost }) => totalOf(cost)) - insured;
  const { margin = 0, creditRisk = 0 } = retention;
  sheet?.money(
    'retained',
    'Claims that the insured keeps',
    retained,
    `groundUp - (${costs.map((cost) => totalFormula(cost, sheet)).join(' + ')})`,
    'From the compound distribution of its claims.',
  );
  sheet?.money('margin', 'Margin for uncertainty', insured * margin, `(groundUp - retained) * ${margin}`);
  sheet?.money('creditRisk', 'Charge for credit risk', retained * creditRisk, `retained * ${creditRisk}`);
  return {
    costs,
    retained,
    perClaim: perClaim < Infinity ? perClaim : 0,
    margin: insured * margin,
    creditRisk: retained * creditRisk,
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
