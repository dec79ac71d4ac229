// Ages from the dates or periods at which a triangle's figures were valued.
import { fullYear, readPeriods, type Periods } from '../../actuarial/periods.js';
import { addMonths, civilDay, isMonthStart, isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import type { Cell, Cells, TriangleSource } from './triangle-source.js';
import { originPeriods, originTimes, serialAsDate } from './triangle-time.js';

export type ValuedCell = Omit<Cell, 'age'> & { valuation: string };

export const FIRST_CALENDAR_YEAR = 1900;

/** Whether a label is a date or a period. A bare year is left to be read as a number. */
export function isValuation(label: string): boolean {
  const isEither = (dateOrder: 'dmy' | 'mdy') =>
    readPeriods([serialAsDate(label)], { dateOrder }) !== undefined;
  return !/^\d{4}(\.0+)?$/.test(label) && (isEither('dmy') || isEither('mdy'));
}

/** `labels` are all the valuations, with figures or without. */
export function agedByValuation(cells: ValuedCell[], labels: string[], source: TriangleSource): Cells {
  const valuations = readPeriods(labels.map(serialAsDate), { dateOrder: source.dateOrder, months: 1 });
  if (!valuations) {
    const message = `The valuations ${listed(labels, 6)} cannot be dated together. Write them all alike, such as 2025-12-31, or give \`dateOrder\`.`;
    throw new InputError({ file: source.file, message });
  }
  if (cells.length === 0) return { cells: [], warnings: [] };
  const positions = new Map(labels.map((label, at) => [label, at]));
  const { form, years, lastDays } = valuations;
  if (form === 'year' || form === 'split year') {
    const byYear = cells.map((cell) => ({ ...cell, age: years[positions.get(cell.valuation)!] }));
    return { cells: countedFromOrigin(byYear, source, form === 'split year'), warnings: [] };
  }

  const origins = [...new Set(cells.map(({ origin }) => origin))];
  const { starts, warnings } = originStarts(origins, valuations, source, cells[0]);
  // A valuation is at the close of its day, unless it is the first of a month.
  const instants = lastDays.map((day) => (isMonthStart(day) ? day : day + 1));
  const monthsOld = (cell: ValuedCell) =>
    Math.round(monthsAt(instants[positions.get(cell.valuation)!]) - starts.get(cell.origin)!);
  const areMonths =
    lastDays.every(isMonthStart) && standForMonths(cells.filter(({ value }) => value !== 0).map(monthsOld));
  if (areMonths) {
    warnings.push(
      `The valuation ${quoted(labels[0])} is taken as the end of that month, and the others likewise. To confirm that, write the last day of each month.`,
    );
  }
  const aged = cells.flatMap((cell) => {
    const age = monthsOld(cell) + Number(areMonths);
    if (age >= 1) return { ...cell, age };
    if (cell.value === 0) return [];
    throw cell.fault(
      `The origin ${quoted(cell.origin)} has a figure at ${quoted(cell.valuation)}, before it had run for a month. Check both; each origin is a row, and each valuation a column.`,
    );
  });
  const used = [...new Set(aged.map(({ valuation }) => valuation))].map((label) => ({
    label,
    month: monthsAt(instants[positions.get(label)!]),
  }));
  refuseUneven(used, origins.length > 1 ? originTimes(origins, source).originMonths : Infinity, source);
  if (form === 'date' && !source.dateOrder && !readsOneWay(labels)) {
    warnings.push(
      `The valuation ${quoted(labels[0])} is taken as ${isoDate(lastDays[0])}, and the others likewise. Give \`dateOrder\` to confirm or change that.`,
    );
  }
  return { cells: aged, ageUnit: 'months', warnings };
}

/** A spreadsheet stores Dec-25 as 1 December, which makes the ages 11, 23, 35; or by month, 0, 1, 2. */
const standForMonths = (ages: number[]): boolean =>
  ages.length > 0 && (ages.every((age) => age % 3 === 2) || (ages.includes(0) && ages.includes(1)));

function readsOneWay(labels: string[]): boolean {
  const [dayFirst, monthFirst] = (['dmy', 'mdy'] as const).map(
    (dateOrder) => readPeriods(labels, { dateOrder })?.lastDays,
  );
  return !dayFirst || !monthFirst || String(dayFirst) === String(monthFirst);
}

/** Calendar months since the year 0, so that a quarter is 3 whatever its days. */
function monthsAt(day: number): number {
  const [year, month] = isoDate(day).split('-').map(Number);
  const first = civilDay(year, month, 1);
  return 12 * year + month - 1 + (day - first) / (addMonths(first, 1) - first);
}

/** When each origin began, in calendar months. */
function originStarts(origins: string[], valuations: Periods, source: TriangleSource, first: ValuedCell) {
  const periods = originPeriods(origins, source);
  if (!periods) {
    throw first.fault(
      `The origins ${listed(origins, 6)} cannot be dated, so ${quoted(first.valuation)} does not give an age. Write them all alike, as 2025, 2025Q1 or 2025-01.`,
    );
  }
  const { form, spans, years, isFinancial, assumptions } = periods;
  let starts = spans.map(({ start }) => monthsAt(start));
  let warnings = isFinancial && valuations.isFinancial ? [] : [...assumptions];
  if (isFinancial && !valuations.isFinancial && form.endsWith('year')) {
    // A financial year that is valued once a year is valued when it ends.
    const ends = new Set(valuations.lastDays.map((day) => (Math.round(monthsAt(day + 1)) + 11) % 12));
    const [lastMonth] = ends;
    const yearsBack = form === 'year' || lastMonth === 11 ? 1 : 0;
    if (ends.size === 1) starts = years.map((year) => 12 * (year - yearsBack) + lastMonth + 1);
    const begins = isoDate(civilDay(Math.floor(starts[0] / 12), (starts[0] % 12) + 1, 1));
    warnings = [
      `The origin ${quoted(origins[0])} is taken to begin on ${begins}, and the others likewise. If that is wrong, name each origin by its first day.`,
    ];
  }
  return { starts: new Map(origins.map((origin, at) => [origin, starts[at]])), warnings };
}

/** Factors link one age to the next, which needs every origin to be seen at the same ages. */
function refuseUneven(
  used: { label: string; month: number }[],
  originMonths: number,
  source: TriangleSource,
) {
  const sorted = used.toSorted((a, b) => a.month - b.month);
  const gaps = sorted.slice(1).map(({ month }, at) => Math.round(month - sorted[at].month));
  const counts = new Map<number, number>();
  for (const gap of gaps) counts.set(gap, (counts.get(gap) ?? 0) + 1);
  const [usual = 1] = [...counts].sort(([a, many], [b, more]) => more - many || b - a).map(([gap]) => gap);
  const step = Math.max(1, Math.min(usual, 12));
  const odd = gaps.findIndex((gap) => gap === 0 || gap % step !== 0);
  const message =
    odd >= 0
      ? `The valuations are not evenly spaced: ${quoted(sorted[odd + 1].label)} is ${gaps[odd]} months after ${quoted(sorted[odd].label)}, so the origins are not seen at the same ages. Keep only valuations that are ${step} months apart.`
      : gaps.length > 0 &&
        originMonths % step !== 0 &&
        originMonths < Infinity &&
        `The origins are ${originMonths} months long and the valuations ${step} months apart, so the origins are not seen at the same ages. Group the origins into periods of ${step} months.`;
  if (message) throw new InputError({ file: source.file, message });
}

/** YE21 and '21 hold a year, not an age, if the origins begin under their own years and end together. */
function withWholeYears(cells: Cell[], originYears: Map<string, number>): Cell[] {
  if (!cells.every(({ age }) => Number.isInteger(age) && age < 100)) return cells;
  const whole = cells.map((cell) => ({ ...cell, age: fullYear(String(cell.age)) }));
  const figures = whole.filter(({ value }) => value !== 0);
  const yearsOn = ({ age, origin }: Cell) => age - originYears.get(origin)!;
  // 2021/22 may begin under 22.
  const first = figures.every((cell) => yearsOn(cell) >= 1) ? 1 : 0;
  const begun = new Set(figures.filter((cell) => yearsOn(cell) === first).map(({ age }) => age));
  const latest = figures.reduce((most, { age }) => Math.max(most, age), 0);
  const ending = new Set(figures.filter(({ age }) => age === latest).map(({ origin }) => origin));
  return figures.every((cell) => yearsOn(cell) >= first) && begun.size > 1 && ending.size > 1 ? whole : cells;
}

/** Ages that are calendar years count from the origin's own. `areSplit` years, as 2021/22, give their first. */
export function countedFromOrigin(given: Cell[], source: TriangleSource, areSplit = false): Cell[] {
  const origins = [...new Set(given.map(({ origin }) => origin))];
  const periods = originPeriods(origins, source);
  const yearOf = (origin: string) => fullYear(/\d{4}|^\d\d$/.exec(origin)?.[0] ?? 'none');
  const years = new Map(origins.map((origin, at) => [origin, periods?.years[at] ?? yearOf(origin)]));
  const cells = withWholeYears(given, years);
  if (cells.length === 0 || cells.some(({ age }) => age < FIRST_CALENDAR_YEAR)) return given;
  if (originTimes(origins, source).originMonths < 12) {
    throw cells[0].fault(
      `The origins are shorter than a year, so the year ${cells[0].age} does not give their age. Give ages in months.`,
    );
  }
  const yearsOn = ({ age, origin }: Cell) => age - years.get(origin)!;
  const isSplit = (origin: string) =>
    periods?.form === 'split year' || /\d{4} ?[/–-] ?\d\d(\d\d)?$/.test(origin);
  // The first figure of 2021/22 may be headed by the year in which it ends, and so may its origin be named.
  const byYearEnd =
    !areSplit && cells.every((cell) => isSplit(cell.origin) && (yearsOn(cell) > 0 || !cell.value));
  const originsByEnd =
    areSplit && cells.some((cell) => !isSplit(cell.origin) && yearsOn(cell) === -1 && cell.value);
  return cells.flatMap((cell) => {
    const age = yearsOn(cell) + (byYearEnd ? 0 : originsByEnd ? 2 : 1);
    if (age >= 1) return { ...cell, age };
    if (age < 1 && cell.value === 0) return [];
    throw cell.fault(
      `The year ${cell.age} is not that of the origin ${quoted(cell.origin)} or a later one. Each origin is a row, and each age a column.`,
    );
  });
}
