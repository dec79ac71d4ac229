// Ranges of numbers or dates, as manuals and spreadsheets write them.
import { parseIsoDate } from '../../core/calendar.js';

export interface Range {
  low: number;
  high: number;
  /** Whether each end is itself in the range. */
  hasLow: boolean;
  hasHigh: boolean;
  /** Its ends are days since 1970. */
  isOfDates: boolean;
}

const DATE = String.raw`\d{4}-\d\d-\d\d`;
const AMOUNT = String.raw`[-+]?[$£€¥]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?|\.\d+)(?:e[+-]?\d+|%)?`;
const IS_AMOUNT = new RegExp(`^${AMOUNT}$`);

/** A number such as 1000, $1,000.00 or 5%. NaN for anything else. */
export function parseAmount(text: string): number {
  if (!IS_AMOUNT.test(text)) return NaN;
  return Number(text.replace(/[$£€¥,]/g, '').replace('%', 'e-2')) + 0;
}

const LOW = `(?<low>${DATE}|${AMOUNT})`;
const HIGH = `(?<high>${DATE}|${AMOUNT})`;
const OVER = '(?<over>(?:over|above|more than|greater than|after) |> ?)';
const UNDER = '(?<under>(?:under|below|less than|fewer than|before) |< ?)';
const SPELLINGS = [
  'any',
  `(?<only>${DATE}|${AMOUNT})`,
  `(?:${UNDER}|(?:up to(?: and including)?|at most|until) |(?:<=|≤) ?)${HIGH}`,
  `${HIGH} (?:or|and|&) (?:fewer|less|under|below|earlier)`,
  `(?:${OVER}|(?:from|at least) |(?:>=|≥) ?)${LOW}`,
  `${LOW}(?: (?:or|and|&) (?:more|over|above|up|later)| ?\\+)`,
  `(?:from |${OVER})?${LOW}(?: (?:up to|to|through) | ?- ?)${UNDER}?${HIGH}`,
  `(?:\\[|(?<over>\\()) ?${LOW} ?[,;] ?${HIGH} ?(?:\\]|(?<under>\\)))`,
].map((spelling) => new RegExp(`^${spelling}$`));

/** Ends are included unless the words say otherwise. The range may be empty, as "5 to 3" is. */
export function parseRange(text: string): Range | undefined {
  const plain = text
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-');
  const match =
    plain.length < 100 &&
    SPELLINGS.reduce<RegExpExecArray | null>((found, each) => found ?? each.exec(plain), null);
  if (!match) return undefined;
  const {
    only,
    low = only,
    high = only,
    over,
    under,
  } = (match.groups ?? {}) as Partial<Record<string, string>>;
  const ends = [low, high].filter((end) => end !== undefined);
  const isOfDates = ends.some((end) => !Number.isNaN(parseIsoDate(end)));
  const read = isOfDates ? parseIsoDate : parseAmount;
  if (ends.some((end) => Number.isNaN(read(end)))) return undefined;
  return {
    low: low === undefined ? -Infinity : read(low),
    high: high === undefined ? Infinity : read(high),
    hasLow: over === undefined,
    hasHigh: under === undefined,
    isOfDates,
  };
}

export const isWithin = ({ low, high, hasLow, hasHigh }: Range, value: number): boolean =>
  (value > low || (hasLow && value === low)) && (value < high || (hasHigh && value === high));

const startsBy = (a: Range, b: Range) => a.low < b.low || (a.low === b.low && (a.hasLow || !b.hasLow));
const endsBy = (a: Range, b: Range) => a.high < b.high || (a.high === b.high && (b.hasHigh || !a.hasHigh));
const startsBeforeEnd = (a: Range, b: Range) => a.low < b.high || (a.low === b.high && a.hasLow && b.hasHigh);

export const isEmpty = (range: Range): boolean => !startsBeforeEnd(range, range);
export const contains = (outer: Range, inner: Range): boolean =>
  startsBy(outer, inner) && endsBy(inner, outer);
export const overlap = (a: Range, b: Range): boolean => startsBeforeEnd(a, b) && startsBeforeEnd(b, a);
