import { civilDay } from '../../core/calendar.js';
import type { ParsedCell } from './parsed-cell.js';

// English, German, French, Spanish, Italian, Dutch and Portuguese, without accents.
const MONTHS = [
  'january januar janner janvier enero gennaio januari janeiro',
  'february februar fevrier febrero febbraio februari fevereiro',
  'march marz maerz mrz mars marzo maart mrt marco',
  'april avril abril aprile',
  'may mai mayo maggio mei maio',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
].map((names) => names.split(' '));

/** From 1 to 12, for a name or its first three or more letters; NaN unless just one month fits. */
function monthNamed(word: string): number {
  const fits = (names: string[]) => names.some((name) => name.startsWith(word));
  const month = MONTHS.findIndex(fits);
  return month >= 0 && month === MONTHS.findLastIndex(fits) ? month + 1 : NaN;
}

/** Where the serials of most spreadsheets count from. */
export const EPOCH_1900 = civilDay(1899, 12, 30);

/** Smaller and larger numbers are more likely years or amounts than days between 1927 and 2119. */
export const serialDay = (serial: number, epoch = EPOCH_1900): number =>
  serial >= 10_000 && serial < 80_000 ? Math.floor(serial + 1e-9) + epoch : NaN;

const fullYear = (digits: string): number =>
  digits.length === 4 ? Number(digits) : Number(digits) + (Number(digits) < 50 ? 2000 : 1900);

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t|:|,? )(?:[01]?\d|2[0-4]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?(?: ?[ap]m)?(?: ?(?:z|utc|gmt))?(?: ?[+-]\d\d(?::?\d\d)?)?$/;
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?|(\d\d)(\d\d)|年(\d\d?)月(\d\d?)日)$/;
const YEAR_LAST = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er)?`;
const MONTH = '(?<month>[a-z]{3,10})';
const GAP = '(?:\\.? de | of |[-/., ]{0,3})';
const NAMED = [
  `${DAY}${GAP}${MONTH}${GAP}(?<year>\\d{4}|\\d\\d)`,
  `${MONTH}${GAP}${DAY}[-/., ]{1,2}(?<year>\\d{4}|\\d\\d)`,
  `(?<year>\\d{4})${GAP}${MONTH}${GAP}${DAY}`,
].map((form) => new RegExp(`^${form}$`));

/** The calendar date as it is written: a time of day, and any time zone, are dropped. */
export function parseDate(text: string, epoch?: number): ParsedCell | undefined {
  if (text.length > 60) return undefined;
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ');
  const date = plain.replace(/^'/, '').replace(WEEKDAY, '').replace(TIME, '');
  const figures = YEAR_LAST.exec(date);
  if (!figures) {
    const day = unambiguousDay(date, epoch);
    return Number.isNaN(day) ? undefined : { values: [day, day] };
  }
  const [first, second, year] = [Number(figures[1]), Number(figures[3]), fullYear(figures[4])];
  const values = [civilDay(year, second, first), civilDay(year, first, second)] as const;
  return values.every(Number.isNaN) ? undefined : { values, hasShortYear: figures[4].length === 2 };
}

function unambiguousDay(date: string, epoch: number | undefined): number {
  if (/^\d{5}([.,]\d+)?$/.test(date)) return serialDay(Number(date.replace(',', '.')), epoch);
  const yearFirst = YEAR_FIRST.exec(date);
  if (yearFirst) {
    const [year, [month, day]] = [Number(yearFirst[1]), yearFirst.slice(3).filter(Boolean).map(Number)];
    // Without separators, 01022024 could pass for a day in the year 102, and 12011012 for one in 1201.
    return yearFirst[2] || (year >= 1900 && year < 2200) ? civilDay(year, month, day) : NaN;
  }
  const named = NAMED.map((form) => form.exec(date)?.groups).find(Boolean);
  return named ? civilDay(fullYear(named.year), monthNamed(named.month), Number(named.day)) : NaN;
}
