// Calendar dates as days since 1970-01-01, with no time zone anywhere.
export const DAY_MS = 86_400_000;
const MEAN_YEAR = 365.25;

export const dayNumber = (isoDate: string): number => Date.parse(`${isoDate}T00:00:00Z`) / DAY_MS;

export const isoDate = (day: number): string => new Date(Math.floor(day) * DAY_MS).toISOString().slice(0, 10);

/** The same day of a later month. A day that the month lacks becomes the first of the next. */
export function addMonths(day: number, months: number): number {
  const date = new Date(day * DAY_MS);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + months;
  return Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 1)) / DAY_MS;
}

/** Whole calendar months, as an age is counted. */
export function wholeMonths(from: number, to: number): number {
  if (to < from) return 0 - wholeMonths(to, from);
  let months = Math.max(0, Math.floor((to - from) / (MEAN_YEAR / 12)) - 1);
  while (addMonths(from, months + 1) <= to) months++;
  return months;
}

/** Whole calendar months, then days as a share of the next. */
export function monthsBetween(from: number, to: number): number {
  const months = Math.max(0, wholeMonths(from, to));
  const reached = addMonths(from, months);
  return months + (to - reached) / (addMonths(from, months + 1) - reached);
}

/** The last day of the year that starts on `start`. */
export const yearEnd = (start: number): number => addMonths(start, 12) - 1;

/** The length of a period that includes both ends: whole years, then days as a share of the next year. */
export function termInYears(start: number, end: number): number {
  let years = Math.max(0, Math.floor((end - start) / 366));
  while (addMonths(start, 12 * (years + 1)) <= end + 1) years++;
  const anniversary = addMonths(start, 12 * years);
  return years + (end + 1 - anniversary) / (addMonths(start, 12 * (years + 1)) - anniversary);
}

/** The instant half-way through a period that includes both ends. */
export const midpoint = (start: number, end: number): number => (start + end + 1) / 2;

export const yearsBetween = (from: number, to: number): number => (to - from) / MEAN_YEAR;

/** Days since 1970-01-01, or NaN for a date that the calendar lacks. */
export function civilDay(year: number, month: number, day: number): number {
  if (!(year >= 1000 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month, 1) ? time / DAY_MS : NaN;
}

export const parseIsoDate = (text: string): number =>
  /^\d{4}-\d\d-\d\d$/.test(text)
    ? civilDay(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8)))
    : NaN;

/** The calendar date in UTC, so that no price depends on the machine's time zone. */
let lastAsked = { day: NaN, text: '' };

/** A service asks on every request, and writing a date is slow. */
export function today(): string {
  const day = Math.floor(Date.now() / DAY_MS);
  if (day !== lastAsked.day) lastAsked = { day, text: isoDate(day) };
  return lastAsked.text;
}

export const isMonthStart = (day: number): boolean => isoDate(day).endsWith('-01');
