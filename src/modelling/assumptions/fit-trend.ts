import { rateTrend, type RateTrend } from '../../actuarial/trend/by-period.js';
import type { Classification } from '../../actuarial/trend/standardise.js';
import { dayNumber, yearsBetween } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { countUpTo } from '../../statistics/interpolate.js';
import { trendExhibit, trendWarnings, type TrendKind } from '../../studies/trend/exhibit.js';
import { pick, selectClaims, totalsBy, type Claims } from '../data/model-data.js';
import type { Cohorts } from './cohorts.js';
import type { AssumptionContext } from './input.js';
import { cappedCost } from './restate.js';

const CURVE_BANDS = 20;

/** A curve's values are standardised for as narrow bands with as many rows in each. */
function inBands(values: Float64Array): Classification {
  const sorted = values.toSorted();
  const edges = Array.from(
    { length: CURVE_BANDS - 1 },
    (_, band) => sorted[Math.floor(((band + 1) * sorted.length) / CURVE_BANDS)],
  );
  return { codes: Int32Array.from(values, (value) => countUpTo(edges, value)), size: CURVE_BANDS };
}

export function mixOf(
  { terms, levels, data, maximumLoss }: AssumptionContext,
  kind: TrendKind,
): Map<string, Classification> {
  const names = [...terms[kind].flat(), ...(kind === 'severity' && maximumLoss ? [maximumLoss] : [])];
  return new Map(
    [...new Set(names)].flatMap((name) => {
      const column = levels.get(name) ?? data.factors.get(name);
      if (!column) return [];
      return [
        [
          name,
          column instanceof Float64Array
            ? inBands(column)
            : { codes: column.codes, size: column.levels.length },
        ],
      ];
    }),
  );
}

function frequencyTrend(
  context: AssumptionContext,
  claims: Claims,
  period: Cohorts,
  mix: Classification[],
  years: number[],
) {
  const totals = totalsBy(claims.rows, context.data.rowCount, claims.counts);
  return rateTrend({ period, mix, weights: context.exposure, totals }, years);
}

/**
 * A fixed cap would damp the trend, so each period's cap is the model's, deflated by the trend itself.
 * A few rounds settle it.
 */
function severityTrend(
  context: AssumptionContext,
  all: Claims,
  cohorts: Cohorts,
  mix: Classification[],
  years: number[],
): RateTrend {
  const claims = selectClaims(all, (claim) => all.amounts[claim] > 0 && all.counts[claim] > 0);
  const ofClaims = ({ codes, size }: Classification) => ({ codes: pick(codes, claims.rows), size });
  const rows = { period: ofClaims(cohorts), mix: mix.map(ofClaims), weights: claims.counts };
  const costYear = yearsBetween(0, dayNumber(context.model.costDate ?? ''));
  const atRate = (rate: number) => {
    const caps = years.map((year) => context.cap && context.cap * (1 + rate) ** (year - costYear));
    const totals = claims.amounts.map((_, claim) =>
      cappedCost(claims, claim, caps[rows.period.codes[claim]]),
    );
    return rateTrend({ ...rows, totals }, years);
  };
  let trend = atRate(0);
  for (
    let round = 0, last = 0;
    context.cap && round < 100 && Math.abs((trend.rate ?? last) - last) > 1e-7;
    round++
  ) {
    last = trend.rate ?? 0;
    trend = atRate(last);
  }
  return trend;
}

/** The yearly trend in the model's own developed claims. `days` are the cohorts' mean accident dates. */
export function fitTrend(
  context: AssumptionContext,
  kind: TrendKind,
  claims: Claims,
  cohorts: Cohorts,
  days: number[],
): number {
  const mix = mixOf(context, kind);
  const years = days.map((day) => yearsBetween(0, day));
  const trend = (kind === 'frequency' ? frequencyTrend : severityTrend)(
    context,
    claims,
    cohorts,
    [...mix.values()],
    years,
  );
  if (trend.rate === null || trend.rate > 1) {
    const finding = trend.rate === null ? 'needs two periods with claims' : 'comes out at over 100% a year';
    throw new InputError({
      path: `trend.${kind}`,
      message: `A fitted trend ${finding}. State a rate instead.`,
    });
  }
  const title = `Fitted ${kind} trend`;
  const exhibit = trendExhibit(title, kind, trend, { labels: cohorts.labels, years, mix: [...mix.keys()] });
  if (kind === 'severity') {
    exhibit.notes?.push(
      `These are the positive claims${context.cap ? ', capped at the value that the cap would have had in each period' : ''}.`,
    );
  }
  context.exhibits.push(exhibit);
  context.warnings.push(...trendWarnings(kind, trend));
  return Number(trend.rate.toFixed(6));
}
