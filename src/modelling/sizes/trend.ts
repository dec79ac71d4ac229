// Under an excess that stays put, inflation mostly adds small claims and hardly moves the mean. So the trend
// in ground-up losses is the rate that best explains two things by period: the sizes, and how many passed.
import { variance as varianceOf } from 'simple-statistics';
import { rateTrend, type RateTrend } from '../../actuarial/trend/by-period.js';
import { trendFactor } from '../../actuarial/trend/factor.js';
import type { Classification } from '../../actuarial/trend/standardise.js';
import { dayNumber, yearsBetween } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { percent } from '../../core/format.js';
import { sumOf } from '../../core/sum-of.js';
import { tabulate } from '../../exhibits/tabulate.js';
import { productLimitCurve } from '../../statistics/layers/cells.js';
import { trendWarnings } from '../../studies/trend/exhibit.js';
import type { Cohorts } from '../assumptions/cohorts.js';
import { mixOf } from '../assumptions/fit-trend.js';
import type { AssumptionContext } from '../assumptions/input.js';
import { pick, total, totalsBy, type Claims } from '../data/model-data.js';
import { groundUpLosses } from './ground-up.js';

const [LEAST_RATE, MOST_RATE] = [-0.25, 0.5];
/** The step over which a residual's response to the rate is measured. */
const STEP = 0.02;
const ROUNDS = 5;
/** A change in counts may be one in frequency. This is how far the true yearly trend is taken to lie from the model's. */
const FREQUENCY_TREND_ERROR = 0.02;

/** Actual over expected by period at a trial rate, and the variance of its yearly slope. */
interface Residual {
  trend: RateTrend;
  variance: number;
}

/** `days` are the cohorts' mean accident dates. */
export function fitGroundUpTrend(
  context: AssumptionContext,
  claims: Claims,
  cohorts: Cohorts,
  days: number[],
): number {
  const costDay = dayNumber(context.model.costDate!);
  const years = days.map((day) => yearsBetween(costDay, day));
  const sizeMix = mixOf(context, 'severity');
  const countMix = new Map([...sizeMix, ...mixOf(context, 'frequency')]);
  const { cap = Infinity, rowCover, data } = context;
  const stated = context.spec.trend?.frequency;
  const known = typeof stated === 'number' || Array.isArray(stated) ? stated : undefined;
  const frequencies = days.map((day) => trendFactor(known, costDay, day));
  const counts = totalsBy(claims.rows, data.rowCount, claims.counts);

  function residualsAt(rate: number): Residual[] {
    const trends = years.map((year) => (1 + rate) ** -year);
    const losses = groundUpLosses(claims, rowCover, (claim) => trends[cohorts.codes[claims.rows[claim]]]);
    const { from, to, bound, rows } = losses;
    const curve = productLimitCurve(losses);
    const largest = to.reduce((most, size) => Math.max(most, size), 0);
    const means = from.map((start, at) => {
      const end = Math.min(start + cap, bound[at], largest);
      return (curve.limitedMean(end) - curve.limitedMean(start)) / curve.survival(start);
    });
    const paid = from.map((start, at) => Math.min(to[at] - start, cap));
    const ofLosses = ({ codes, size }: Classification) => ({ codes: pick(codes, rows), size });
    const passing = context.exposure.map((units, row) => {
      const cohort = cohorts.codes[row];
      return units * frequencies[cohort] * curve.survival(rowCover.excess(row) * trends[cohort]);
    });
    const ages = Array.from(rows, (row) => years[cohorts.codes[row]]);
    const spread = ages.length * varianceOf(ages);
    const squaredError =
      (total(paid.map((each, at) => (each - means[at]) ** 2)) * paid.length) / total(means) ** 2;
    return [
      {
        trend: rateTrend(
          {
            period: ofLosses(cohorts),
            mix: [...sizeMix.values()].map(ofLosses),
            weights: means,
            totals: paid,
          },
          years,
        ),
        variance: squaredError / spread,
      },
      {
        trend: rateTrend(
          { period: cohorts, mix: [...countMix.values()], weights: passing, totals: counts },
          years,
        ),
        variance: 1 / spread + FREQUENCY_TREND_ERROR ** 2,
      },
    ];
  }

  // Gauss-Newton on the two slopes, each weighed by its precision.
  const untrended = residualsAt(0);
  let [rate, information, residuals] = [0, 0, untrended];
  for (let round = 0; round < ROUNDS; round++) {
    const nudged = residualsAt(rate + STEP);
    const parts = residuals.map(({ trend, variance }, at) => {
      const slope = Math.log1p(trend.rate ?? NaN);
      return { slope, variance, response: (Math.log1p(nudged[at].trend.rate ?? NaN) - slope) / STEP };
    });
    information = sumOf(parts, ({ response, variance }) => response ** 2 / variance);
    const move =
      -sumOf(parts, ({ slope, response, variance }) => (slope * response) / variance) / information;
    if (!(rate + move > LEAST_RATE && rate + move < MOST_RATE)) {
      const finding = Number.isNaN(move)
        ? 'needs two periods with claims'
        : `comes out beyond ${percent(move > 0 ? MOST_RATE : LEAST_RATE)} a year`;
      throw new InputError({
        path: 'trend.severity',
        message: `A fitted trend ${finding}. State a rate instead.`,
      });
    }
    residuals = residualsAt((rate += move));
    if (Math.abs(move) < 1e-4) break;
  }

  const standardError = information ** -0.5;
  const ratio = (residual: Residual) => (at: number) => residual.trend.periods[at].standardised;
  context.exhibits.push(
    tabulate(
      'Fitted severity trend',
      [...years.keys()]
        .filter((at) => residuals[0].trend.periods[at].weight > 0)
        .sort((a, b) => years[a] - years[b]),
      [
        ['Period', 'text', (at) => cohorts.labels[at]],
        ['Size, untrended', 'factor', ratio(untrended[0])],
        ['Size, trended', 'factor', ratio(residuals[0])],
        ['Frequency, untrended', 'factor', ratio(untrended[1])],
        ['Frequency, trended', 'factor', ratio(residuals[1])],
      ],
      [
        `The trend in ground-up losses is ${percent(rate)} a year, with a standard error of ${percent(standardError)}.`,
        "Size is each period's capped cost divided by the cost expected from one curve for all periods, with each claim's own excess and limit. Frequency allows for the share of losses that exceed the excess.",
        countMix.size > 0 && `Standardised for ${[...countMix.keys()].join(', ')}.`,
      ],
    ),
  );
  context.warnings.push(...trendWarnings('severity', { ...residuals[0].trend, rate, standardError }));
  return Number(rate.toFixed(5));
}
