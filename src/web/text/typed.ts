// Reads what a person types or pastes. Anything that could mean two things is refused, not guessed.
import { civilDay, isoDate } from '../../tables/civil-date.js';
import { MONTHS } from './format.js';

export type Reading<T> = { value: T; fault?: undefined } | { value?: undefined; fault: string };

const NUMBER =
  /^([+-]?)([1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?: \d{3})+|\d*)(\.\d*)?(?:e([+-]?\d+))? ?(k|m|bn)?$/;
const POWERS: Record<string, number> = { k: 3, m: 6, bn: 9 };

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[£$€¥]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^[−–]/, '-')
    .replace(/^\((.*)\)$/, '-$1');

/** Takes 1,250.50, £30k, 1.5m and (200). `power` moves the point, which is exact where dividing is not. */
export function readNumber(text: string, power = 0): Reading<number> {
  const [, sign, whole = '', fraction = '', exponent = '0', suffix = ''] = NUMBER.exec(plain(text)) ?? [];
  const digits = whole.replace(/\D/g, '') + fraction;
  const value = Number(`${sign}${digits}e${Number(exponent) + (POWERS[suffix] ?? 0) + power}`);
  if (Number.isFinite(value)) return { value: value + 0 };
  return {
    fault: /\d,\d/.test(text)
      ? 'Write a number with a point for decimals, such as 1,250.50.'
      : 'Write a number, such as 1,250.50 or 30k.',
  };
}

/** 12.5 and 12.5% both give 0.125. */
export function readPercent(text: string): Reading<number> {
  const reading = readNumber(text.replace(/%\s*$/, ''), -2);
  return reading.fault || /[£$€¥km]/i.test(text) ? { fault: 'Write a percentage, such as 12.5.' } : reading;
}

export function percentText(fraction: number): string {
  const [mantissa, exponent] = fraction.toExponential().split('e');
  const shifted = `${mantissa}e${Number(exponent) + 2}`;
  // Seventeen digits may not survive as a number.
  return readPercent(String(Number(shifted))).value === fraction ? String(Number(shifted)) : shifted;
}

const DIGIT_DATE = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)$/;

function dateOf(year: string, month: number, day: string): string | undefined {
  const days = civilDay(Number(year) + (year.length === 2 ? 2000 : 0), month, Number(day));
  return Number.isNaN(days) ? undefined : isoDate(days);
}

const monthNamed = (word: string): number =>
  MONTHS.findIndex((month) => month.toLowerCase().startsWith(word.toLowerCase())) + 1;

type DateOrder = 'dmy' | 'mdy';

function possibleDates(text: string, order?: DateOrder): (string | undefined)[] {
  let parts;
  if ((parts = /^(\d{4})[/-](\d\d?)[/-](\d\d?)$/.exec(text))) return [dateOf(parts[1], +parts[2], parts[3])];
  if ((parts = /^(\d\d?)[ -]?([a-z]{3,})[ -]?(\d{4}|\d\d)$/i.exec(text))) {
    return [dateOf(parts[3], monthNamed(parts[2]), parts[1])];
  }
  if (!(parts = DIGIT_DATE.exec(text))) return [];
  const [, first, second, year] = parts;
  return [
    order === 'mdy' ? undefined : dateOf(year, +second, first),
    order === 'dmy' ? undefined : dateOf(year, +first, second),
  ];
}

export function readDate(text: string, order?: DateOrder): Reading<string> {
  const dates = [...new Set(possibleDates(text.trim(), order).filter((each) => each !== undefined))];
  if (dates.length === 1) return { value: dates[0] };
  return {
    fault:
      dates.length === 0
        ? 'Write a date, such as 31 Jan 2027 or 2027-01-31.'
        : `This could be read two ways. Write ${dates.join(' or ')}.`,
  };
}

/** The order of day and month, where some of these dates show it and none disagrees. */
export function dateOrderOf(texts: string[]): DateOrder | undefined {
  const dates = texts.map((text) => DIGIT_DATE.exec(text.trim())).filter((parts) => parts !== null);
  const [dmy, mdy] = [1, 2].map((place) => dates.some((parts) => Number(parts[place]) > 12));
  return dmy === mdy ? undefined : dmy ? 'dmy' : 'mdy';
}

/** Whether these numbers have decimal commas: by what they show, or else by the reader's custom. */
export function hasDecimalCommas(texts: string[], byCustom: boolean): boolean {
  const shows = (pattern: RegExp) => texts.some((text) => pattern.test(plain(text)));
  if (shows(/\.\d\d?(?![\d.])|\.\d{4}|,\d{3}[,.]|^-?0\./)) return false;
  return byCustom || shows(/,\d\d?(?![\d,])|,\d{4}|\.\d{3}[,.]|^-?0,/);
}

export const withDecimalPoint = (text: string): string =>
  text.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ','));
