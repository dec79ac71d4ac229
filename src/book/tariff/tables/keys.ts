// How a table's key columns read their cells, and the values that are looked up in them.
import { Exact } from '../../../actuarial/exact.js';
import { parseIsoDate } from '../../../core/calendar.js';
import { InputError } from '../../../core/errors.js';
import { labelKey, quoted } from '../../../core/label.js';
import { truthOf } from '../../../core/plain-values.js';
import { parseNumber } from '../../../tables/columns/parse-number.js';
import { asNumber, isDate, type Value } from '../../expression/values.js';
import { contains, isEmpty, isWithin, overlap, parseRange, type Range } from '../../schema/ranges.js';

/** A cell that matches any value. */
export const ANY = '*';

/** A column whose rows are found by name. */
export interface NamedKey {
  column: number;
  /** Where several names suit a value, the first that has a row wins. Otherwise the earlier row does. */
  prefersLonger: boolean;
  nameOf: (cell: string) => string;
  namesFor: (value: Value) => string[];
}

/** What one cell of a column of ranges or patterns lets through. */
export type Test = Range | string;

/** A column whose rows are tried in turn. */
export interface TestedKey {
  column: number;
  testOf: (cell: string) => Test;
  subjectOf: (value: Value) => number | string;
}

/** A figure as people write it, with a decimal point or else a comma. NaN for a code, such as 0042, R1 or 1E2. */
export function amountIn(text: string, mark: 0 | 1 = 0): number {
  if (/^0\d|\p{L}/u.test(text.replace(/(?<=\d)e[+-]\d+$/, ''))) return NaN;
  return parseNumber(text)?.values[mark] ?? NaN;
}

function exactName(text: string): string {
  const amount = amountIn(text);
  return Number.isNaN(amount) || /\d{16}/.test(text) ? labelKey(text) : String(amount);
}

export const MOST_CACHED = 20_000;

/** Cached, because a portfolio looks up the same few values many times. */
function cached(namesFor: (text: string) => string[]): NamedKey['namesFor'] {
  const known = new Map<string | number | boolean, string[]>();
  return (value) => {
    const key = typeof value === 'object' ? value.toNumber() : value;
    let names = known.get(key);
    if (!names) {
      names = namesFor(String(key));
      if (known.size < MOST_CACHED) known.set(key, names);
    }
    return names;
  };
}

export function exactKey(column: number, cells: string[]): NamedKey {
  const isYesOrNo = cells.every((cell) => cell === ANY || /^(yes|no|true|false)$/i.test(cell));
  const nameOf = isYesOrNo ? (text: string) => String(truthOf(text) ?? labelKey(text)) : exactName;
  // A spreadsheet drops the noughts from 02134, and a row for * would then take it.
  const padded = new Map(
    cells.filter((cell) => /^0\d+$/.test(cell)).map((cell) => [String(Number(cell)), cell]),
  );
  for (const cell of padded.size > 0 ? cells : []) padded.delete(cell);
  const namesFor = cached((text) => {
    if (padded.has(text))
      throw new InputError(
        `It has a row for ${padded.get(text)}. Give such codes as text, with their leading zeros.`,
      );
    return [nameOf(text)];
  });
  return { column, prefersLonger: false, nameOf, namesFor };
}

const withoutStar = (cell: string) => labelKey(cell.replace(/\s*\*$/, ''));

export function prefixKey(column: number, cells: string[]): NamedKey {
  const longest = cells.reduce((most, cell) => Math.max(most, cell.length), 0);
  const startsOf = (text: string) =>
    Array.from(text.slice(0, longest), (_, at) => text.slice(0, at + 1)).reverse();
  return {
    column,
    prefersLonger: true,
    nameOf: withoutStar,
    namesFor: cached((text) => startsOf(labelKey(text))),
  };
}

const POSTCODE = /^([a-z]{1,2})(?:(\d\d?|\d[a-z])(?: (\d)([a-z]{2})?)?)?$/;

/** A British postcode, then its sector, district and area. As plain prefixes, B would take BS1, and SW1 take SW19. */
function postcodeNames(text: string): string[] {
  const spaced = text.replace(/^(\S+?) ?(\d[a-z]{2})$/, '$1 $2');
  const [whole, area, district, sector, unit] = POSTCODE.exec(spaced) ?? [];
  if (!whole)
    throw new InputError(
      `${quoted(text.toUpperCase())} is not a postcode, such as SW1A 1AA, or the start of one, such as SW1.`,
    );
  const names = [
    unit && whole,
    sector && `${area}${district} ${sector}`,
    district && area + district,
    district && area + district.replace(/[a-z]$/, ''),
    area,
  ];
  return [...new Set(names.filter(Boolean))];
}

export const postcodeKey = (column: number): NamedKey => ({
  column,
  prefersLonger: true,
  nameOf: (cell) => postcodeNames(withoutStar(cell))[0],
  namesFor: cached((text) => postcodeNames(labelKey(text))),
});

export function rangeIn(cell: string): Range {
  const range = parseRange(cell === ANY ? 'any' : cell);
  if (!range) {
    throw new InputError(
      `${quoted(cell)} is not a range. Write "1 to 4", "under 21", "21 to under 26", "over 5 to 10" or "15 or more".`,
    );
  }
  if (isEmpty(range))
    throw new InputError(
      `${quoted(cell)} is an empty range, so this row can never match. Give the lower end first.`,
    );
  return range;
}

export function rangeKey(column: number, cells: string[]): TestedKey {
  const isOfDates = cells.some((cell) => parseRange(cell)?.isOfDates);
  return {
    column,
    testOf(cell) {
      const range = rangeIn(cell);
      if (range.isOfDates === isOfDates || (range.low === -Infinity && range.high === Infinity)) return range;
      throw new InputError(
        `${quoted(cell)} is not a range of dates, as the other rows are. Write dates as 2027-01-31.`,
      );
    },
    subjectOf(value) {
      if (!isOfDates)
        return typeof value === 'object' ? value.toNumber() : Exact.of(asNumber(value)).toNumber();
      if (isDate(value) && !Number.isNaN(parseIsoDate(value))) return parseIsoDate(value);
      throw new InputError(`${quoted(String(value))} is not a date. Write it as 2027-01-31.`);
    },
  };
}

export const wildcardKey = (column: number): TestedKey => ({
  column,
  testOf: labelKey,
  subjectOf: (value) => labelKey(String(value)),
});

/** `*` is any run of characters and `?` is one. It backs up only to the last star, so no pattern is slow. */
function fitsPattern(pattern: string, text: string): boolean {
  let [at, from, star, resume] = [0, 0, -1, 0];
  while (from < text.length) {
    if (pattern[at] === '*') [star, resume] = [at++, from];
    else if (pattern[at] === '?' || pattern[at] === text[from]) [at, from] = [at + 1, from + 1];
    else if (star < 0) return false;
    else [at, from] = [star + 1, ++resume];
  }
  return /^\**$/.test(pattern.slice(at));
}

export const passes = (test: Test, subject: number | string): boolean =>
  typeof test === 'string' ? fitsPattern(test, subject as string) : isWithin(test, subject as number);

/** Whether the first test lets through all that the second does. */
export function covers(first: Test, second: Test): boolean {
  if (typeof first !== 'string') return contains(first, second as Range);
  const other = second as string;
  return first === other || (fitsPattern(first, other) && !(first.includes('?') && other.includes('*')));
}

/** Ranges that share some values, with neither inside the other, as "0 to 100" and "100 to 200" do. */
export const crosses = (first: Test, second: Test): boolean =>
  typeof first !== 'string' &&
  overlap(first, second as Range) &&
  !covers(first, second) &&
  !covers(second, first);
