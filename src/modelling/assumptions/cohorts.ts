import type { Span } from '../../actuarial/periods.js';
import type { Classification } from '../../actuarial/trend/standardise.js';
import { isoDate, midpoint, yearEnd } from '../../core/calendar.js';
import { datedPeriods } from '../../studies/dated-periods.js';
import type { ModelData } from '../data/model-data.js';

/** Policy rows in time. Claims are developed a cohort at a time, since one row's cover may be days old. */
export interface Cohorts extends Classification {
  labels: string[];
  /** The distinct spans of cover, and each row's. */
  spans: Span[];
  spanOfRow: Int32Array;
  /** What was taken for granted in dating the periods by their labels. */
  assumptions?: string[];
}

function numbered<Key>(rowCount: number, keyOf: (row: number) => Key) {
  const codes = new Int32Array(rowCount);
  const known = new Map<Key, number>();
  const firstRows: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    const key = keyOf(row);
    codes[row] = known.get(key) ?? known.set(key, firstRows.push(row) - 1).size - 1;
  }
  return { codes, firstRows };
}

/** By the model's period, else by the year in which cover starts. Undefined where the rows have no dates. */
export function cohortsOf({ rowCount, period, dateOrder, start, end }: ModelData): Cohorts | undefined {
  const byPeriod = period && numbered(rowCount, (row) => period.codes[row]);
  const periods = byPeriod && {
    codes: byPeriod.codes,
    size: byPeriod.firstRows.length,
    labels: byPeriod.firstRows.map((row) => period.levels[period.codes[row]]),
  };
  if (!start) {
    if (!periods) return undefined;
    // All the file's periods are dated together: one first day alone does not say how long it lasts.
    const { spans: all, assumptions } = datedPeriods(period.levels, 'policies.period', { dateOrder });
    return {
      ...periods,
      spans: byPeriod.firstRows.map((row) => all[period.codes[row]]),
      spanOfRow: periods.codes,
      assumptions,
    };
  }
  const bySpan = numbered(rowCount, (row) => start[row] * 1e6 + (end ? end[row] - start[row] : 0));
  const spans = bySpan.firstRows.map((row) => ({
    start: start[row],
    end: end?.[row] ?? yearEnd(start[row]),
  }));
  const dated = { spans, spanOfRow: bySpan.codes };
  if (periods) return { ...periods, ...dated };
  const years = spans.map((span) => isoDate(span.start).slice(0, 4));
  const { codes, firstRows } = numbered(rowCount, (row) => years[bySpan.codes[row]]);
  return {
    codes,
    size: firstRows.length,
    labels: firstRows.map((row) => years[bySpan.codes[row]]),
    ...dated,
  };
}

/** The mean accident date of each span, as far as it has run. */
export const accidentDays = ({ spans }: Cohorts, asAt = Infinity): number[] =>
  spans.map(({ start, end }) => midpoint(start, Math.max(start, Math.min(end, asAt))));

/** By cohort, the weighted mean of a figure that is given by span. */
export function cohortMeans(cohorts: Cohorts, weights: Float64Array, bySpan: number[]): number[] {
  const [totals, sums] = [0, 1].map(() => Array<number>(cohorts.size).fill(0));
  for (let row = 0; row < weights.length; row++) {
    totals[cohorts.codes[row]] += weights[row];
    sums[cohorts.codes[row]] += weights[row] * bySpan[cohorts.spanOfRow[row]];
  }
  return sums.map((sum, cohort) => sum / totals[cohort]);
}
