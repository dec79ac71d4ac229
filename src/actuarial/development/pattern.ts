import { mean } from 'simple-statistics';
import { monthsBetween, yearEnd } from '../../core/calendar.js';
import { interpolate } from '../../statistics/interpolate.js';

/** The share of an accident year's ultimate that is reported, by months from its start. */
export type Pattern = readonly { months: number; developed: number }[];

/** Of the accidents that an accident year has had by `months`, the share reported. */
function shareOfEarned(pattern: Pattern, months: number): number {
  const points = pattern.toSorted((a, b) => a.months - b.months);
  const ages = points.map((point) => point.months);
  const shares = points.map((point) => point.developed * Math.max(1, 12 / point.months));
  if (months >= ages[0] || shares[0] >= 1) return interpolate(ages, shares, months);
  // Before the first point the odds of being reported grow with age, as they do for a steady delay.
  const reported = (shares[0] * months) / ages[0];
  return reported / (reported + 1 - shares[0]);
}

/** The pattern at any age. */
export const developedAt = (pattern: Pattern, months: number): number =>
  shareOfEarned(pattern, months) * Math.min(1, months / 12);

/**
 * The share of a period's ultimate that is reported by the end of the day `asAt`, counting only the
 * part of the period that has run by then. Each year of it is matched to the accident year whose
 * accidents are as old on average.
 */
export function reportedShare(
  pattern: Pattern | undefined,
  start: number,
  end: number,
  asAt: number,
): number {
  if (!pattern) return 1;
  if (asAt < start) return 0;
  const earned = monthsBetween(start, Math.min(end, asAt) + 1);
  const age = monthsBetween(start, asAt + 1);
  let share = 0;
  for (let from = 0; from < earned; from += 12) {
    const length = Math.min(12, earned - from);
    const meanAge = age - from - length / 2;
    share += (length / earned) * shareOfEarned(pattern, meanAge + Math.min(6, meanAge));
  }
  return share;
}

/**
 * The same for some days of a period that runs on to `last`. It is the period's from their first day, less
 * the period's after their last, so that cutting a period up does not alter its total.
 */
export function reportedShareWithin(
  pattern: Pattern | undefined,
  from: number,
  to: number,
  last: number,
  asAt: number,
): number {
  const end = Math.min(last, asAt, yearEnd(from));
  if (to >= end) return reportedShare(pattern, from, to, asAt);
  const reportedFrom = (day: number) => (end + 1 - day) * reportedShare(pattern, day, end, asAt);
  return (reportedFrom(from) - reportedFrom(to + 1)) / (to + 1 - from);
}

/**
 * An accident year's pattern from that of shorter origins, such as quarters: the mean over those that
 * make up the year, each at its own age.
 */
export function accidentYearPattern(pattern: Pattern, originMonths: number): Pattern {
  if (originMonths === 12) return pattern;
  const ages = [0, ...pattern.map((point) => point.months)];
  const shares = [0, ...pattern.map((point) => point.developed)];
  const starts = Array.from({ length: 12 / originMonths }, (_, origin) => origin * originMonths);
  const last = ages[ages.length - 1];
  return [...ages.slice(1), ...starts.slice(1).map((start) => last + start)].map((months) => ({
    months,
    developed: mean(starts.map((start) => interpolate(ages, shares, months - start))),
  }));
}
