// Reads what a person types or pastes. Anything that could mean two things is refused, not guessed.
import { isoDate } from '../../core/calendar.js';
import { parseDate } from '../../tables/columns/parse-date.js';
import { parseNumber } from '../../tables/columns/parse-number.js';
import type { ParsedCell as BothWays, Side } from '../../tables/columns/parsed-cell.js';

export type Parsed<T> = { value: T; fault?: undefined } | { value?: undefined; fault: string };

const POWERS: Record<string, number> = { k: 3, m: 6, bn: 9 };

/** Moves the decimal point, which is exact where multiplying is not. */
function shifted(value: number, power: number): string {
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${mantissa}e${Number(exponent) + power}`;
}

/** Takes 1,250.50, £30k, 1.5m and (200). */
export function readNumber(text: string): Parsed<number> {
  if (/^\d{1,15}$/.test(text)) return { value: Number(text) };
  const suffix = /(?<=\d) ?(k|m|bn)$/i.exec(text.trim());
  const value = parseNumber(text.trim().slice(0, suffix?.index))?.values[0];
  if (value === undefined || text.includes('%')) return { fault: 'Enter a number, such as 1,250.50 or 30k.' };
  if (Number.isNaN(value)) return { fault: 'Enter a number with a decimal point, such as 1,250.50.' };
  return { value: suffix ? Number(shifted(value, POWERS[suffix[1].toLowerCase()])) : value };
}

/** 12.5 and 12.5% both give 0.125. */
export function readPercent(text: string): Parsed<number> {
  const { values, currency } = parseNumber(text.trim().replace(/ ?%?(\)?)$/, '%$1')) ?? { values: [NaN] };
  return currency || Number.isNaN(values[0])
    ? { fault: 'Enter a percentage, such as 12.5.' }
    : { value: values[0] };
}

export function percentText(fraction: number): string {
  const exact = shifted(fraction, 2);
  // Seventeen digits may not survive as a number.
  return readPercent(String(Number(exact))).value === fraction ? String(Number(exact)) : exact;
}

export function readDate(text: string): Parsed<string> {
  // A number that is half typed must not pass for a spreadsheet's serial date.
  const days = /^\d{5}$/.test(text.trim()) ? [] : (parseDate(text.trim())?.values ?? []);
  const dates = [...new Set(days)].filter((day) => !Number.isNaN(day)).map(isoDate);
  if (dates.length === 1) return { value: dates[0] };
  return {
    fault:
      dates.length === 0
        ? 'Enter a date, such as 31 Jan 2027 or 2027-01-31.'
        : `This date could be read in two ways. Enter ${dates.join(' or ')}.`,
  };
}

/** The convention that some of these show and none contradicts; `custom` where none shows any. */
function sideShown(readings: (BothWays | undefined)[], custom?: Side): Side | undefined {
  const [first, second] = [1, 0].map((other) =>
    readings.some((each) => each && Number.isNaN(each.values[other])),
  );
  return first && second ? undefined : first ? 0 : second ? 1 : custom;
}

/** For dates pasted together: rewrites each in the day-month order that they show between them. */
export function dateNormaliser(texts: string[]): (text: string) => string {
  const side = sideShown(texts.map((text) => parseDate(text)));
  return (text) => {
    const day = side === undefined ? undefined : parseDate(text)?.values[side];
    return day === undefined ? text : isoDate(day);
  };
}

/** For numbers pasted together: converts decimal commas to points, if the numbers or the locale use commas. */
export function numberNormaliser(texts: string[], localeUsesComma: boolean): (text: string) => string {
  const side = sideShown(texts.map(parseNumber), localeUsesComma ? 1 : 0);
  return (text) => (side === 1 ? text.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ',')) : text);
}
