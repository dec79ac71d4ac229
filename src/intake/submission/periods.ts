// The ways in which brokers write a period.
import { addMonths, civilDay } from '../../core/calendar.js';
import { parseDate } from '../../tables/columns/parse-date.js';

export type WrittenPeriod =
  /** Each end is the text of a date. With no `end`, it runs to the date of the figures. */
  | { start: string; end?: string }
  | { firstDay: number; lastDay: number }
  /** 2024, or with `isSplit` 2024/25. */
  | { year: number; isSplit: boolean };

const YEARS = /^(?:(?:fy|uy|py|yoa|year) ?)?((?:19|20)\d\d|\d\d(?= ?[/-]))(?: ?[/-] ?((?:19|20)?\d\d))?$/;
const ASIDE = /\s*(\(.*\)|\*+|\b(ytd|year to date|inclusive|part year))$/;
const OPEN_END = /^(date|present|current|now|ongoing)$/;

const isDay = (text: string) => !/^\d{5}$/.test(text) && parseDate(text) !== undefined;

function monthStart(text: string): number {
  const figures = /^(\d\d?)[/.](\d{4})$/.exec(text);
  if (figures) return civilDay(Number(figures[2]), Number(figures[1]), 1);
  return /^[a-z]{3}/.test(text) ? (parseDate(`1 ${text.replace(/['-]/, ' ')}`)?.values[0] ?? NaN) : NaN;
}

export function writtenPeriod(written: string): WrittenPeriod | undefined {
  if (written.length > 80) return undefined;
  const text = written
    .toLowerCase()
    .replace(/[‐-―−]/g, '-')
    .replace(ASIDE, '')
    .replace(/^from /, '');
  const [, first, second] = YEARS.exec(text.replace(/ to date$/, '')) ?? [];
  if (first) {
    const year = Number(first) + (first.length === 2 ? 2000 : 0);
    if (!second || Number(second) % 100 === (year + 1) % 100) return { year, isSplit: Boolean(second) };
  }
  for (const gap of text.matchAll(/ ?(?:-|\bto\b|\buntil\b|\bthrough\b) ?| \/ /g)) {
    const [start, end] = [text.slice(0, gap.index), text.slice(gap.index + gap[0].length)];
    const [firstDay, lastMonth] = [monthStart(start), monthStart(end)];
    if (firstDay <= lastMonth) {
      // April to April is a year, as April to March is.
      const isAnniversary = addMonths(firstDay, 12) === lastMonth;
      return { firstDay, lastDay: addMonths(lastMonth, isAnniversary ? 0 : 1) - 1 };
    }
    if (isDay(start) && isDay(end)) return { start, end };
    if (isDay(start) && OPEN_END.test(end)) return { start };
  }
  return undefined;
}

const DATE = String.raw`\d{4}-\d\d-\d\d|\d\d?[/.-]\d\d?[/.-]\d\d(?:\d\d)?|\d\d?(?:st|nd|rd|th)?[ -][a-z]{3,9}[ ,-]+\d\d(?:\d\d)?|[a-z]{3,9} \d\d?(?:st|nd|rd|th)?,? \d{4}`;

/** The dates among some words, as they are written. */
export const datesIn = (text: string): string[] =>
  (text.slice(0, 500).match(new RegExp(DATE, 'gi')) ?? []).filter(isDay);

const AS_AT = new RegExp(
  String.raw`\b(?:as (?:at|of)|valued(?: (?:as )?(?:at|on|of|to))?|(?:valuation|run|report|print|extract) date|date (?:produced|printed|prepared|run|of report)|(?:produced|printed|extracted|run) on|correct (?:at|to)|position at)[:, ]+(${DATE})`,
  'i',
);

export const asAtIn = (text: string): string | undefined => AS_AT.exec(text.slice(0, 500))?.[1];
