import { indexWarnings, trendFactor } from '../../actuarial/trend/factor.js';
import type { Trend } from '../../book/schema/assumptions.js';
import type { Peril } from '../../book/schema/rate-book.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import type { TrendKind } from '../../studies/trend/exhibit.js';
import { trendStudy } from '../../studies/trend/study.js';
import type { Claims } from '../data/model-data.js';
import { accidentDays, cohortMeans, type Cohorts } from './cohorts.js';
import type { AssumptionContext } from './input.js';

export const UNDATED = 'The policies have no dates. Name the column `policies.period`, or `policies.start`';

/** What brings a figure of each policy row, and of each claim, to the cost date. */
export interface TrendFactors {
  ofRow: (row: number) => number;
  ofClaim: (claim: number) => number;
}

export const NO_TREND: TrendFactors = { ofRow: () => 1, ofClaim: () => 1 };

type FitTrend = (cohorts: Cohorts, days: number[]) => number;

/** A peril's trends, one at a time, since sizes are fitted between the two. */
export class PerilTrends {
  readonly trend: NonNullable<Peril['trend']> = {};
  private readonly costDay: number;
  /** The mean accident date of each span of cover. */
  private readonly days: number[];

  constructor(
    private readonly context: AssumptionContext,
    private readonly cohorts: Cohorts | undefined,
    asAt: number | undefined,
  ) {
    const { costDate } = context.model;
    if (costDate === undefined) {
      throw new InputError({
        path: 'trend',
        message: 'Give `costDate`: the date to whose prices the claims are trended.',
      });
    }
    this.costDay = dayNumber(costDate);
    this.days = cohorts ? accidentDays(cohorts, asAt) : [];
    if (!cohorts)
      context.warnings.push(
        `${UNDATED} to trend the claims. They are taken to be as of the cost date, ${costDate}.`,
      );
  }

  /** `fit` is called where the model asks for the trend in its own claims. */
  async resolve(kind: TrendKind, claims: Claims, fit: FitTrend): Promise<TrendFactors> {
    const { cohorts, days, costDay } = this;
    const trend = await this.rateOf(kind, fit);
    if (trend !== undefined) this.trend[kind] = trend;
    if (!cohorts || trend === undefined) return NO_TREND;
    this.context.warnings.push(...indexWarnings(trend, [...days, costDay]));
    const bySpan = days.map((day) => trendFactor(trend, day, costDay));
    const ofRow = (row: number) => bySpan[cohorts.spanOfRow[row]];
    const ofClaim = (claim: number) => {
      const day = kind === 'severity' ? (claims.dates?.[claim] ?? NaN) : NaN;
      return Number.isNaN(day) ? ofRow(claims.rows[claim]) : trendFactor(trend, day + 0.5, costDay);
    };
    return { ofRow, ofClaim };
  }

  private async rateOf(kind: TrendKind, fit: FitTrend): Promise<Trend | undefined> {
    const { context, cohorts } = this;
    const given = context.spec.trend?.[kind];
    const path = `trend.${kind}`;
    if (given === 'fit') {
      if (!cohorts) throw new InputError({ path, message: `${UNDATED}, or state the trend.` });
      return fit(cohorts, cohortMeans(cohorts, context.data.exposure, this.days));
    }
    if (typeof given !== 'object' || Array.isArray(given)) return given;
    const rate = (await context.citations.run(trendStudy, given.study, path)).result[kind]?.rate;
    if (typeof rate === 'number') return rate;
    throw new InputError({
      path,
      message: `${given.study} gives no ${kind} trend. Name its columns there, or state a rate.`,
    });
  }
}
