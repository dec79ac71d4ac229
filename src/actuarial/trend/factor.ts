import { interpolate } from '../../statistics/interpolate.js';
import { dayNumber, yearsBetween } from '../calendar.js';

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

/** What carries a figure from one day to another, at a yearly rate or along an index. */
export function trendFactor(trend: number | IndexTable | undefined, fromDay: number, toDay: number): number {
  if (trend === undefined) return 1;
  if (typeof trend === 'number') return (1 + trend) ** yearsBetween(fromDay, toDay);
  const logIndex = logIndexes.get(trend) ?? logIndexOf(trend);
  logIndexes.set(trend, logIndex);
  return Math.exp(logIndex(toDay) - logIndex(fromDay));
}
