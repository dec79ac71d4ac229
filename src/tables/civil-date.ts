const DAY = 86_400_000;

/** Days since 1970-01-01, or NaN for a date that the calendar lacks. */
export function civilDay(year: number, month: number, day: number): number {
  if (!(year >= 1000 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month, 1) ? time / DAY : NaN;
}

export const parseIsoDate = (text: string): number =>
  /^\d{4}-\d\d-\d\d$/.test(text)
    ? civilDay(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8)))
    : NaN;

export const isoDate = (day: number): string => new Date(Math.floor(day) * DAY).toISOString().slice(0, 10);
