import { dayNumber, yearsBetween } from '../../core/calendar.js';
import { interpolate } from '../../statistics/interpolate.js';

type IndexTable = readonly { date: string; index: number }[];

const logIndexes = new WeakMap<IndexTable, (day: number) => number>();

/** Geometric between its dates. Beyond either end it keeps the pace of its nearest year. */
function logIndexOf(table: IndexTable): (day: number) => number {
  const points = table.toSorted((a, b) => dayNumber(a.date) - dayNumber(b.date));
  const days = points.map((point) => dayNumber(point.date));
  const logs = points.map((point) => Math.log(point.index));
  const within = (day: number) => interpolate(days, logs, day);
  const first = days[0];
  const last = days[days.length - 1];
  const span = Math.max(1, Math.min(365, last - first));
  return (day) => {
    if (day > last) return within(last) + ((day - last) * (within(last) - within(last - span))) / span;
    if (day < first) return within(first) - ((first - day) * (within(first + span) - within(first))) / span;
    return within(day);
  };
}

const FURTHEST_YEARS = 2;

/** An index that stops well short of the days it must reach is mostly a guess from its last year. */
export function indexWarnings(trend: number | IndexTable | undefined, days: readonly number[]): string[] {
  if (typeof trend !== 'object') return [];
  const dates = trend.map(({ date }) => date).sort();
  const [first, last] = [dates[0], dates[dates.length - 1]];
  const [from, to] = [first, last].map(dayNumber);
  const beyond = days.reduce((most, day) => Math.max(most, from - day, day - to), 0);
  const years = yearsBetween(0, beyond);
  if (years <= FURTHEST_YEARS) return [];
  return [
    `The index runs from ${first} to ${last}, and is extrapolated ${years.toFixed(1)} years beyond that, at the rate of its nearest year. Extend the index.`,
  ];
}

/** What carries a figure from one day to another, at a yearly rate or along an index. */
export function trendFactor(trend: number | IndexTable | undefined, fromDay: number, toDay: number): number {
  if (trend === undefined) return 1;
  if (typeof trend === 'number') return (1 + trend) ** yearsBetween(fromDay, toDay);
  const logIndex = logIndexes.get(trend) ?? logIndexOf(trend);
  logIndexes.set(trend, logIndex);
  return Math.exp(logIndex(toDay) - logIndex(fromDay));
}

/** An inflated claim still stops at the limit, and one that reached it is known only to reach it. */
export const inflateWithin = (size: number, factor: number, limit = Infinity): number =>
  size >= limit ? limit : Math.min(limit, size * factor);
