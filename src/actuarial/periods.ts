import { addMonths, civilDay, parseIsoDate } from '../core/calendar.js';

export interface Span {
  start: number;
  end: number;
}

const lasting = (months: number, year: number, firstMonth = 1): Span => {
  const start = civilDay(year, firstMonth, 1);
  return { start, end: addMonths(start, months) - 1 };
};

/** "2024", or "2024/25", which is taken to run from the middle of one year to the middle of the next. */
function asYear(label: string): Span | undefined {
  const [, first, second] = /^(?:[a-z]{1,2} ?)?((?:19|20)\d\d)(?: ?[/–-] ?(\d\d|\d{4}))?$/i.exec(label) ?? [];
  if (!first) return undefined;
  if (!second) return lasting(12, Number(first));
  return String(Number(first) + 1).endsWith(second) ? lasting(12, Number(first), 7) : undefined;
}

function asQuarter(label: string): Span | undefined {
  const parts =
    /^(?<year>\d{4})[ -]?q(?<quarter>[1-4])$/i.exec(label) ??
    /^q(?<quarter>[1-4])[ -](?<year>\d{4})$/i.exec(label);
  return parts?.groups && lasting(3, Number(parts.groups.year), 3 * Number(parts.groups.quarter) - 2);
}

function asMonth(label: string): Span | undefined {
  const parts = /^(\d{4})[/-]?(0[1-9]|1[0-2])$/.exec(label);
  return parts ? lasting(1, Number(parts[1]), Number(parts[2])) : undefined;
}

/** Each lasts until the next begins, a year at most; the last is as long as the one before. */
function asStartDates(labels: readonly string[]): Span[] | undefined {
  const starts = labels.map(parseIsoDate);
  if (starts.some(Number.isNaN)) return undefined;
  const sorted = starts.toSorted((a, b) => a - b);
  return starts.map((start) => {
    const at = sorted.indexOf(start);
    const length = at + 1 < sorted.length ? sorted[at + 1] - start : start - (sorted[at - 1] ?? -Infinity);
    return { start, end: (length >= 365 ? addMonths(start, 12) : start + length) - 1 };
  });
}

/** The days that periods cover, if all their labels are years, quarters, months or first days. */
export function periodSpans(labels: readonly string[]): Span[] | undefined {
  for (const read of [asYear, asQuarter, asMonth]) {
    const spans = labels.map(read);
    if (spans.every((span) => span !== undefined)) return spans;
  }
  return asStartDates(labels);
}
