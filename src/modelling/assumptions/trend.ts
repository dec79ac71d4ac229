import { indexWarnings, trendFactor } from '../../actuarial/trend/factor.js';
import type { Trend } from '../../book/schema/assumptions.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import type { TrendKind } from '../../studies/trend/exhibit.js';
import { trendStudy } from '../../studies/trend/study.js';
import type { Claims } from '../data/model-data.js';
import { accidentDays, cohortMeans, type Cohorts } from './cohorts.js';
import { fitTrend } from './fit-trend.js';
import type { Work } from './input.js';
import { restate } from './restate.js';

export const UNDATED = 'The policies have no dates. Name the column `policies.period`, or `policies.start`';

/** The peril's trends, and its developed claims as they would be on the cost date. */
export async function trendClaims(work: Work, claims: Claims, cohorts: Cohorts | undefined, asAt?: number) {
  const { costDate } = work.model;
  if (costDate === undefined) {
    throw new InputError({
      path: 'trend',
      message: 'Give `costDate`: the date whose money the book is to be in.',
    });
  }
  const days = cohorts ? accidentDays(cohorts, asAt) : [];

  async function resolve(kind: TrendKind): Promise<Trend | undefined> {
    const given = work.spec.trend?.[kind];
    const path = `trend.${kind}`;
    if (given === 'fit') {
      if (!cohorts) throw new InputError({ path, message: `${UNDATED}, or state the trend.` });
      return fitTrend(work, kind, claims, cohorts, cohortMeans(cohorts, work.data.exposure, days));
    }
    if (typeof given !== 'object' || Array.isArray(given)) return given;
    const rate = (await work.citations.run(trendStudy, given.study, path)).result[kind]?.rate;
    if (typeof rate === 'number') return rate;
    throw new InputError({
      path,
      message: `${given.study} gives no ${kind} trend. Name its columns there, or state a rate.`,
    });
  }

  const [frequency, severity] = [await resolve('frequency'), await resolve('severity')];
  const trend = {
    ...(frequency !== undefined && { frequency }),
    ...(severity !== undefined && { severity }),
  };
  if (!cohorts) {
    work.warnings.push(
      `${UNDATED} to trend the claims. They are taken to be as of the cost date, ${costDate}.`,
    );
    return { trend, claims };
  }
  const costDay = dayNumber(costDate);
  work.warnings.push(...[frequency, severity].flatMap((each) => indexWarnings(each, [...days, costDay])));
  const [counts, sizes] = [frequency, severity].map((each) =>
    days.map((day) => trendFactor(each, day, costDay)),
  );
  const spanOf = (claim: number) => cohorts.spanOfRow[claims.rows[claim]];
  const size = (claim: number) => {
    const day = claims.dates?.[claim] ?? NaN;
    return Number.isNaN(day) ? sizes[spanOf(claim)] : trendFactor(severity, day + 0.5, costDay);
  };
  return {
    trend,
    claims: restate(claims, { count: (claim) => counts[spanOf(claim)], size }, work.cover?.limit),
  };
}
