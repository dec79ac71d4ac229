import { readPeriods, type Span } from '../../actuarial/periods.js';
import { civilDay, yearEnd } from '../../core/calendar.js';
import { listed } from '../../core/label.js';
import { inNaturalOrder } from '../../core/natural-order.js';
import type { ModelData } from '../data/model-data.js';

export interface Period extends Span {
  label: string;
  /** In the data's period column. */
  code: number;
}

interface Timeline {
  /** Those that have rows, earliest first. */
  periods: Period[];
  warnings: string[];
}

export function timelineOf(data: ModelData): Timeline {
  if (!data.period) return { periods: [], warnings: [] };
  const { codes, levels } = data.period;
  const present = [...new Set(codes)]
    .map((code) => ({ code, label: levels[code] }))
    .sort((a, b) => inNaturalOrder(a.label, b.label));
  const read = readPeriods(
    present.map(({ label }) => label),
    { dateOrder: data.dateOrder },
  );
  // The rows' own dates settle what a label such as FY24 leaves open.
  const spans =
    read?.assumptions.length === 0 ? read.spans : (spansOfRows(data, codes, present) ?? read?.spans);
  const periods = present.map((period, at) => ({ ...period, ...(spans?.[at] ?? nominalYear(at)) }));
  periods.sort((a, b) => a.start - b.start);
  const order = listed(periods.map(({ label }) => label));
  const guess = `The periods have no dates, so they are taken as successive years in this order: ${order}.`;
  return { periods, warnings: spans ? [] : [guess] };
}

export function nominalYear(position: number): Span {
  const start = civilDay(2000 + position, 1, 1);
  return { start, end: yearEnd(start) };
}

/** A period runs from its first row's start until the next period's, a year at most. */
function spansOfRows(
  { start }: ModelData,
  codes: Int32Array,
  present: { code: number }[],
): Span[] | undefined {
  if (!start) return undefined;
  const firstDays = new Map<number, number>();
  codes.forEach((code, row) => firstDays.set(code, Math.min(firstDays.get(code) ?? Infinity, start[row])));
  const starts = present.map(({ code }) => firstDays.get(code)!);
  if (new Set(starts).size < starts.length) return undefined;
  return starts.map((first) => ({
    start: first,
    end: Math.min(yearEnd(first), ...starts.filter((next) => next > first).map((next) => next - 1)),
  }));
}

/** Accepts the rows of these periods. */
export function inPeriods(data: ModelData, periods: readonly Period[]): (row: number) => boolean {
  const codes = new Set(periods.map(({ code }) => code));
  return (row) => codes.has(data.period!.codes[row]);
}
