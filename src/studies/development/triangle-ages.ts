// Ages as people write them: in headings, or as calendar years.
import { mode } from 'simple-statistics';
import { InputError } from '../../core/errors.js';
import { labelKey, quoted } from '../../core/label.js';
import type { Cell, TriangleSource } from './triangle-source.js';
import { originTimes } from './triangle-time.js';

const FIRST_CALENDAR_YEAR = 1900;
const AGE_WORD = /^\W*$|^(dev|age|lag|year|month|quarter|period)/;
const MONTH_NAME =
  /\b(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)(?![a-z])/i;

/** A heading that is a number, or words around one; else NaN. */
export function ageOf(heading: string): number {
  const text = heading.normalize('NFKC');
  return Number(/^\d/.test(text) && Number(text) >= 0 ? text : /^[^\d#]*(\d+)\D*$/.exec(text)?.[1]);
}

const wordsBefore = (heading: string) => labelKey(heading).replace(/\d.*/s, '');

/** The headings that are ages. "Premium 000" holds a number too, but is not worded as the rest are. */
export function ageHeadings(headings: string[], file?: string): string[] {
  const numbered = headings.filter((heading) => ageOf(heading) >= 0);
  const words = numbered.map(wordsBefore);
  const usual = words[mode([words.length, ...words.map((each) => words.indexOf(each))])];
  const ages = numbered.filter((_, at) => words[at] === usual || AGE_WORD.test(words[at]));
  const isYearEnd = (heading: string) => /dec/i.test(heading) && ageOf(heading) >= FIRST_CALENDAR_YEAR;
  const dated = ages.find((heading) => MONTH_NAME.test(heading) && !isYearEnd(heading));
  if (dated === undefined) return ages;
  const message = `The heading ${quoted(dated)} is a date, not an age. Lay the figures out by months since each origin began, such as 12, 24, 36.`;
  throw new InputError({ file, message });
}

/** Ages that are calendar years count from the origin's own. */
export function countedFromOrigin(cells: Cell[], source: TriangleSource): Cell[] {
  if (cells.length === 0 || cells.some(({ age }) => age < FIRST_CALENDAR_YEAR)) return cells;
  const origins = [...new Set(cells.map(({ origin }) => origin))];
  if (originTimes(origins, source).originMonths < 12) {
    throw cells[0].fault(
      `The origins are shorter than a year, so the year ${cells[0].age} does not give their age. Give ages in months.`,
    );
  }
  const yearsOn = ({ age, origin }: Cell) => age - Number(/\d{4}/.exec(origin)?.[0]);
  // The first figure of 2021/22 may be headed by the year in which it ends.
  const byYearEnd = cells.every(
    (cell) => /\d{4} ?[/–-] ?\d\d(\d\d)?$/.test(cell.origin) && (yearsOn(cell) > 0 || !cell.value),
  );
  return cells.flatMap((cell) => {
    const age = yearsOn(cell) + (byYearEnd ? 0 : 1);
    if (age >= 1) return { ...cell, age };
    if (age < 1 && cell.value === 0) return [];
    throw cell.fault(
      `The year ${cell.age} is not that of the origin ${quoted(cell.origin)} or a later one. Each origin is a row, and each age a column.`,
    );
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
