// Calendar dates as days since 1970-01-01, with no time zone anywhere.
const DAY = 86_400_000;
const MEAN_YEAR = 365.25;

export const dayNumber = (isoDate: string): number => Date.parse(`${isoDate}T00:00:00Z`) / DAY;

export const isoDate = (day: number): string => new Date(Math.floor(day) * DAY).toISOString().slice(0, 10);

/** The same day of a later month. A day that the month lacks becomes the first of the next. */
export function addMonths(day: number, months: number): number {
  const date = new Date(day * DAY);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + months;
  return Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 1)) / DAY;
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
