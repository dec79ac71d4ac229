// Ages as people write them: in headings, and with some left out.
import { mode } from 'simple-statistics';
import { InputError } from '../../core/errors.js';
import { labelKey, quoted } from '../../core/label.js';
import type { Cell, TriangleSource } from './triangle-source.js';
import { OLDEST_AGE, originTimes } from './triangle-time.js';
import { FIRST_CALENDAR_YEAR, isValuation } from './triangle-valuations.js';

const AGE_WORD = /^\W*$|^(dev|age|lag|year|month|quarter|period)/;
export const MONTH_NAME =
  /\b(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)(?![a-z])/i;

/** A heading that is a number, or words around one; else NaN. */
export function ageOf(heading: string): number {
  const text = heading.normalize('NFKC');
  return Number(/^\d/.test(text) && Number(text) >= 0 ? text : /^[^\d#]*(\d+)\D*$/.exec(text)?.[1]);
}

const wordsBefore = (heading: string) => labelKey(heading).replace(/\d.*/s, '');

/** "Dec 2024" is read as the calendar year, so its ages are 1, 2, 3. */
const isYearEnd = (heading: string) => /dec/i.test(heading) && ageOf(heading) >= FIRST_CALENDAR_YEAR;

/** The headings that are ages. "Premium 000" holds a number too, but is not worded as the rest are. */
export function ageHeadings(headings: string[], file?: string): string[] {
  const numbered = headings.filter((heading) => ageOf(heading) >= 0);
  const words = numbered.map(wordsBefore);
  const usual = words[mode([words.length, ...words.map((each) => words.indexOf(each))])];
  const ages = numbered.filter((_, at) => words[at] === usual || AGE_WORD.test(words[at]));
  const dated = ages.find((heading) => MONTH_NAME.test(heading) && !isYearEnd(heading));
  if (dated === undefined) return ages;
  const message = `The heading ${quoted(dated)} is a date, not an age. Use full dates, such as 2025-06-30, in every heading, or use ages, such as 12, in every heading.`;
  throw new InputError({ file, message });
}

/** The date or period in a heading such as "Paid at 31/12/2024", and the words round it. */
function valuationIn(heading: string): { label: string; words: string } | undefined {
  const words = heading.split(/[ _]/).slice(0, 12);
  for (let length = words.length; length > 0; length--) {
    for (let from = 0; from + length <= words.length; from++) {
      const label = words
        .slice(from, from + length)
        .join(' ')
        .replace(/^[(@]|[):]$/g, '');
      const others = words.toSpliced(from, length).join(' ');
      if (!/\d/.test(others) && isValuation(label)) return { label, words: labelKey(others) };
    }
  }
  return undefined;
}

/** Each heading with its valuation, if there are more of those than of ages. They must be worded alike. */
export function valuationHeadings(headings: string[]): Map<string, string> | undefined {
  const dated = headings.flatMap((heading) => {
    const found = valuationIn(heading);
    return found ? { heading, ...found } : [];
  });
  const ages = headings.filter((heading) => ageOf(heading) >= 0 && !valuationIn(heading));
  if (dated.length <= ages.length || dated.every(({ heading }) => isYearEnd(heading))) return undefined;
  const words = dated.map((each) => each.words);
  const usual = words[mode(words.map((each) => words.indexOf(each)))];
  return new Map(dated.filter((each) => each.words === usual).map(({ heading, label }) => [heading, label]));
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** A list of movements has no row for an age at which nothing moved. These are its ages, with those put back. */
export function withSkippedAges(ages: number[], origins: string[], source: TriangleSource): number[] {
  if (ages.length < 2 || !ages.every(Number.isInteger)) return ages;
  const gaps = ages.slice(1).map((age, at) => age - ages[at]);
  const isCount = ages[0] <= 1 && ages[ages.length - 1] <= origins.length;
  const inMonths = source.ageUnit
    ? source.ageUnit === 'months'
    : !isCount && gaps.every((gap) => gap % 3 === 0);
  const originLength = inMonths ? originTimes(origins, source).originMonths : 1;
  const step = gaps.reduce(commonDivisor, originLength);
  return ages.flatMap((age, at) => {
    // In 3, 6, 9, 12, 24, 36 the later ages are yearly by design.
    const isCoarser = gaps[at] === originLength && gaps.slice(at).every((gap) => gap % originLength === 0);
    const count = at === gaps.length || isCoarser || gaps[at] > OLDEST_AGE ? 1 : gaps[at] / step;
    return Array.from({ length: count }, (_, skipped) => age + skipped * step);
  });
}

/** In 0, 12, 24…, a first column of nothing is the day on which each origin began, and not its first year. */
export function withoutOpeningZeros(cells: Cell[]): Cell[] {
  const later = cells.filter(({ age }) => age > 0);
  const origins = new Set(later.map(({ origin }) => origin));
  const isOpening = ({ age, value, origin }: Cell) =>
    age > 0 ? age % 3 === 0 : !value && origins.has(origin);
  return cells.every(isOpening) ? later : cells;
}
