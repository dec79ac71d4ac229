// The one reader of period labels, for triangles, trends and fits.
import { addMonths, civilDay, isMonthStart, isoDate } from '../core/calendar.js';
import { quoted } from '../core/label.js';
import { parseDate } from '../tables/columns/parse-date.js';

export interface Span {
  start: number;
  end: number;
}

export interface Periods {
  /** How the labels are written. */
  form: 'year' | 'split year' | 'half' | 'quarter' | 'month' | 'date';
  spans: Span[];
  /** The first year that each label names. */
  years: number[];
  /** The last day that each label names, which is its date as a valuation. */
  lastDays: number[];
  /** Whether the labels leave open the month in which the year begins, as FY24 and 2024/25 do. */
  isFinancial: boolean;
  /** Warnings of what was assumed, where the labels could mean other days. */
  assumptions: string[];
}

export interface PeriodSettings {
  dateOrder?: 'dmy' | 'mdy';
  /** How long each period is, if that has been stated. */
  months?: number;
}

interface NamedPeriod {
  year: number;
  span: Span;
}

const lasting = (months: number, year: number, firstMonth = 1): NamedPeriod => {
  const start = civilDay(year, firstMonth, 1);
  return { year, span: { start, end: addMonths(start, months) - 1 } };
};

/** As in dates, 00 to 49 are 2000 to 2049. */
export const fullYear = (digits: string): number =>
  Number(digits) + (digits.length === 4 ? 0 : Number(digits) < 50 ? 2000 : 1900);

const LONG_YEAR = String.raw`(?:19|20)\d\d`;
const YEAR = String.raw`(?<year>${LONG_YEAR}|\d\d)`;
const GAP = "[ ./_'-]{0,2}";
const YEAR_WORD = `(?:(?:fy|ay|cy|py|uy|uwy|yoa|(?:accident|calendar|financial|fiscal|policy|underwriting) year)${GAP})`;
const ANY_YEAR_WORD = `(?:${YEAR_WORD}|(?:[a-z]{1,2}|year) ?)`;

/** A reader of the labels that have one of these forms. */
function reader(forms: string[], period: (parts: Record<string, string>) => NamedPeriod | undefined) {
  const patterns = forms.map((form) => new RegExp(`^${form}$`, 'u'));
  return (label: string) => {
    const parts = patterns.map((pattern) => pattern.exec(label)?.groups).find(Boolean);
    return parts && period(parts);
  };
}

// Two digits are a year only after a word that says so: "P12" is the twelfth period.
const asYear = reader(
  [`${ANY_YEAR_WORD}?(?<year>${LONG_YEAR})(?:\\.0+)?`, `${YEAR_WORD}${YEAR}`, `${YEAR} ?[acfpu]y`],
  ({ year }) => lasting(12, fullYear(year)),
);

/** "2024/25" is taken to run from the middle of one year to the middle of the next. */
const asSplitYear = reader(
  [`${ANY_YEAR_WORD}?(?<year>${LONG_YEAR}) ?[/-] ?`, `${YEAR_WORD}${YEAR} ?[/-] ?`, `${YEAR}/`].map(
    (start) => String.raw`${start}(?<next>\d\d|\d{4})`,
  ),
  ({ year, next }) =>
    String(fullYear(year) + 1).endsWith(next) ? lasting(12, fullYear(year), 7) : undefined,
);

function asPartOfYear(word: string, months: number) {
  const part = `(?<part>[1-${12 / months}])`;
  const year = `${YEAR_WORD}?${YEAR}`;
  return reader(
    [`${year}${GAP}${word} ?${part}`, `${word} ?${part}${GAP}${year}`, `${part} ?${word}${GAP}${year}`]
      // Last, and with the whole year, since 25 1Q could be read from either end.
      .concat(`(?<year>${LONG_YEAR})${GAP}${part}${word}`),
    (parts) => lasting(months, fullYear(parts.year), months * (Number(parts.part) - 1) + 1),
  );
}

const MONTH_NUMBER = '(?<month>0?[1-9]|1[0-2])';
const MONTH_NAME = String.raw`(?<month>\p{L}{3,10})`;

const asMonth = reader(
  [
    String.raw`(?<year>\d{4})[/-]?(?<month>0[1-9]|1[0-2])`,
    `(?<year>${LONG_YEAR})[ -]?m${MONTH_NUMBER}`,
    `${MONTH_NUMBER}[./-](?<year>${LONG_YEAR})`,
    `(?<month>0[1-9]|1[0-2])/${YEAR}`,
    `${MONTH_NAME}${GAP}${YEAR}`,
    `(?<year>${LONG_YEAR})${GAP}${MONTH_NAME}`,
  ],
  ({ year, month }) => {
    const first = Number(month) ? civilDay(2000, Number(month), 1) : parseDate(`1 ${month} 2000`)?.values[0];
    return first === undefined ? undefined : lasting(1, fullYear(year), monthOf(first));
  },
);

const READERS = [
  ['year', asYear],
  ['split year', asSplitYear],
  ['half', asPartOfYear('(?:hy?|half)', 6)],
  ['quarter', asPartOfYear('(?:q|qtr|quarter)', 3)],
  ['month', asMonth],
] as const;

const monthOf = (day: number): number => Number(isoDate(day).slice(5, 7));

const isMonthEnd = (day: number): boolean => isMonthStart(day + 1) || isoDate(day).endsWith('-02-28');

/** The days that periods cover, if their labels are all of one form. */
export function readPeriods(labels: readonly string[], settings: PeriodSettings = {}): Periods | undefined {
  const plain = labels.map((label) =>
    label
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\u2010-\u2015]/g, '-')
      .replace(/[‘’]/g, "'"),
  );
  for (const [form, read] of READERS) {
    if (!plain.every(read)) continue;
    const named = plain.map((label) => read(label)!);
    const spans = named.map(({ span }) => span);
    const financial = plain.findIndex((label) => /fy|financial|fiscal/.test(label));
    const periods: Periods = {
      form,
      spans,
      years: named.map(({ year }) => year),
      lastDays: spans.map(({ end }) => end),
      isFinancial: form === 'split year' || financial >= 0,
      assumptions: [],
    };
    if (form === 'month') return widened(periods, labels, settings);
    if (financial >= 0 && form !== 'split year') {
      periods.assumptions.push(
        taken(labels[financial], spans[financial], 'does not say when the financial year begins'),
      );
    }
    return periods;
  }
  return asDates(labels, settings);
}

export const periodSpans = (labels: readonly string[], settings?: PeriodSettings): Span[] | undefined =>
  readPeriods(labels, settings)?.spans;

const taken = (label: string, { start, end }: Span, reason: string): string =>
  `The period ${quoted(label)} ${reason}, and is taken to run from ${isoDate(start)} to ${isoDate(end)}. The other periods are read in the same way. If that is wrong, name each period by the first of the month in which it begins, such as 2025-04-01.`;

/** Dec-23, Dec-24 are years and Mar-24, Jun-24 are quarters, named by one of their months. */
function widened(periods: Periods, labels: readonly string[], settings: PeriodSettings): Periods {
  const counts = periods.spans.map(({ start }, at) => 12 * periods.years[at] + monthOf(start));
  const isApart = (months: number) => counts.every((count) => (count - counts[0]) % months === 0);
  const months = (settings.months ? [settings.months] : new Set(counts).size > 1 ? [12, 6, 3] : []).find(
    isApart,
  );
  if (months === undefined || months === 1) return periods;
  const isLast = counts[0] % 3 === 0;
  const spans = periods.spans.map(({ start, end }) =>
    isLast ? { start: addMonths(end + 1, -months), end } : { start, end: addMonths(start, months) - 1 },
  );
  const reason = `is one of several that are ${months} months apart`;
  return { ...periods, spans, assumptions: [taken(labels[0], spans[0], reason)] };
}

function asDates(labels: readonly string[], { dateOrder, months }: PeriodSettings): Periods | undefined {
  // Five digits are as likely a year and its quarter as a spreadsheet's serial.
  const parsed = labels.map((label) => (/^\d{5}(\D|$)/.test(label) ? undefined : parseDate(label)));
  const orders = dateOrder ? [Number(dateOrder === 'mdy')] : [0, 1];
  const possible = orders
    .map((order) => parsed.map((date) => date?.values[order] ?? NaN))
    .filter((days) => !days.some(Number.isNaN));
  const isOpen = possible.length === 2 && possible[0].some((day, at) => day !== possible[1][at]);
  const days = isOpen ? possible.find((each) => each.every(isMonthStart)) : possible[0];
  if (!days) return undefined;
  const areLast = days.every(isMonthEnd);
  const spans = areLast ? endingOn(days, months) : startingOn(days);
  const reason = areLast
    ? 'looks to be named by its last day'
    : isOpen && 'could be day first or month first';
  return {
    form: 'date',
    spans,
    years: days.map((day) => Number(isoDate(day).slice(0, 4))),
    lastDays: days,
    isFinancial: false,
    assumptions: reason ? [taken(labels[0], spans[0], reason)] : [],
  };
}

const inOrder = (days: number[]): number[] => [...new Set(days)].sort((a, b) => a - b);

/** Each lasts until the next begins, a year at most; the last is as long as the one before. */
function startingOn(starts: number[]): Span[] {
  const sorted = inOrder(starts);
  return starts.map((start) => {
    const at = sorted.indexOf(start);
    const length = at + 1 < sorted.length ? sorted[at + 1] - start : start - (sorted[at - 1] ?? -Infinity);
    return { start, end: (length >= 365 ? addMonths(start, 12) : start + length) - 1 };
  });
}

/** Each began when the one before ended, a year ago at most; the first is as long as the one after. */
function endingOn(ends: number[], stated?: number): Span[] {
  const sorted = inOrder(ends);
  return ends.map((end) => {
    const at = sorted.indexOf(end);
    const days = at > 0 ? end - sorted[at - 1] : (sorted[1] ?? Infinity) - end;
    const months = stated ?? Math.min(12, Math.max(1, Math.round(days / 30.44)));
    const next = isMonthStart(end + 1) ? end + 1 : end + 2;
    return { start: addMonths(next, -months), end: next - 1 };
  });
}
