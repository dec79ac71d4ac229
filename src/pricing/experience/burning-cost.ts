// Each step from a past period's claims to the quoted cover moves them as it moves the book's own expectation.
import { sampleStandardDeviation, weightedMean } from 'simple-statistics';
import { exponentialTrend } from '../../actuarial/trend/exponential.js';
import { isoDate, termInYears } from '../../core/calendar.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import type { BurningCostYear, ExperienceRating } from '../schema/quote.js';
import type { Worksheet } from '../worksheet.js';
import type { ComparedGroup, ComparedPeriod } from './compare.js';

interface Quoted {
  /** The book's attritional cost for the quoted exposure and excess. */
  book: number;
  unitYears: number;
}

export function burningCostYear(
  group: ComparedGroup,
  at: number,
  quoted: Quoted,
  sheet?: Worksheet,
): BurningCostYear {
  const { period, expectations, claimCount, incurred, topSliced, cappedCost, expectedCount, expectedCost } =
    group.periods[at];
  const [ultimate, restated, trended, ultimateCount] = (
    ['ultimate', 'restated', 'trended', 'ultimateCount'] as const
  ).map((step) => sumOf(expectations, (expectation) => expectation[step]));
  const development = ratioOr(ultimate, expectedCost);
  const excess = ratioOr(restated, ultimate);
  const trend = ratioOr(trended, restated);
  const scale = ratioOr(quoted.book, trended, 0);
  const onQuotedExcess = (cappedCost * excess + topSliced) * development;
  const capped = cappedCost * development * excess * trend;
  const year = {
    start: period.given.start,
    end: isoDate(period.earnedTo),
    exposure: period.unitYears * period.earned,
    claimCount,
    incurred,
    ultimateCount: claimCount * ratioOr(ultimateCount, expectedCount),
    developed: incurred * development,
    restated: onQuotedExcess,
    trended: onQuotedExcess * trend,
    topSliced: topSliced * development * trend,
    capped,
    scaled: capped * scale,
    scaledTopSliced: topSliced * development * trend * scale,
    perUnit: ratioOr(capped * scale, quoted.unitYears, 0),
  };
  if (!sheet) return year;
  const id = `${group.id}.year${at + 1}`;
  const label = (text: string) => `${year.start} to ${year.end}: ${text}${group.suffix}`;
  const atThisAge = 'On the exposure, excess and cost level of that period, and at its stage of development.';
  sheet.number(`${id}.claims`, label('claims reported'), claimCount);
  sheet.number(`${id}.expectedClaims`, label('claims the book expects'), expectedCount, undefined, atThisAge);
  sheet.money(`${id}.incurred`, label('incurred'), incurred);
  sheet.money(`${id}.topSliced`, label('above the attritional limit'), topSliced);
  sheet.money(`${id}.capped`, label('capped cost'), cappedCost, `${id}.incurred - ${id}.topSliced`);
  sheet.money(`${id}.expectedCost`, label('capped cost the book expects'), expectedCost);
  sheet.product(`${id}.burningCost`, label('burning cost'), 'money', [
    { label: 'Capped cost', value: cappedCost },
    { label: 'Development', value: development },
    { label: 'Adjustment to the quoted excess', value: excess },
    { label: 'Trend', value: trend },
    { label: 'Adjustment to the quoted exposure', value: scale },
  ]);
  return year;
}

/** A period counts for as much cost as the book expects it to have reported, so an immature one counts for less. */
export const weightOfPeriod = ({ expectations }: ComparedPeriod): number =>
  sumOf(
    expectations,
    ({ reported, quoted, severityTrend }) => (reported * quoted.trends.severity) / severityTrend,
  );

/** The weighted burning cost, over the book's. */
export function burningRatio(periods: ComparedPeriod[], weights: number[]): number {
  const ratios = periods.map(({ cappedCost, expectedCost }) => ratioOr(cappedCost, expectedCost));
  return weights.some((weight) => weight > 0) ? Math.max(0, weightedMean(ratios, weights)) : 1;
}

export function trendAndVolatility(
  group: ComparedGroup,
  years: BurningCostYear[],
): Pick<ExperienceRating, 'trend' | 'volatility'> {
  const exposed = [...years.keys()].filter((at) => group.periods[at].expectedCost > 0);
  const costs = exposed.map((at) => years[at].scaled);
  const mean = sumOf(costs, (cost) => cost) / costs.length;
  const fitted = exponentialTrend(
    exposed.map((at) => -termInYears(group.periods[at].period.start, group.periods.at(-1)!.period.start - 1)),
    costs,
    exposed.map((at) => weightOfPeriod(group.periods[at])),
  );
  return {
    // A line through two years, or one that skips the clean years, says nothing.
    trend: fitted && costs.length > 2 && fitted.points === costs.length ? fitted.rate : null,
    volatility: costs.length > 1 && mean > 0 ? sampleStandardDeviation(costs) / mean : null,
  };
}
