import { minorDigits } from '../../actuarial/money.js';

const formatters = new Map<string, Intl.NumberFormat>();

/** The same in every locale, so that two people who read one quote see the same figures. */
function figure(value: number | null | undefined, options: Intl.NumberFormatOptions): string {
  if (value === null || value === undefined) return '–';
  const key = JSON.stringify(options);
  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new Intl.NumberFormat('en-GB', { signDisplay: 'negative', ...options });
    formatters.set(key, formatter);
  }
  return formatter.format(value).replace('-', '−');
}

interface Style {
  /** A change, with its sign either way. */
  signed?: boolean;
  /** For estimates, whose pence mean nothing. */
  whole?: boolean;
}

const styled = (places: number, { signed, whole }: Style): Intl.NumberFormatOptions => ({
  minimumFractionDigits: whole ? 0 : places,
  maximumFractionDigits: whole ? 0 : places,
  ...(signed && { signDisplay: 'exceptZero' }),
});

export const money = (value: number | null | undefined, currency: string, style: Style = {}): string =>
  figure(value, { style: 'currency', currency, ...styled(minorDigits(currency), style) });

export const percent = (value: number | null | undefined, style: Style = {}): string =>
  figure(value, { style: 'percent', ...styled(1, style) });

/** A rate that was agreed or set, which must not be rounded. */
export const statedPercent = (value: number): string =>
  figure(value, { style: 'percent', maximumFractionDigits: 6 });

export const quantity = (value: number | null | undefined, places = 2): string =>
  figure(value, { maximumFractionDigits: places });

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export function date(iso: string | null | undefined): string {
  if (!iso) return '–';
  const [year, month, day] = iso.split('-').map(Number);
  return `${day} ${MONTHS[month - 1]} ${year}`;
}

export const period = (start: string, end: string): string => `${date(start)} to ${date(end)}`;

/** In the reader's time zone. */
export const instant = (iso: string | null): string =>
  iso ? new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }) : '–';

/** A key as words: "SumInsured" and "sum_insured" become "Sum insured". */
export function inWords(key: string): string {
  const words = key
    .replace(
      /([a-z\d])([A-Z])(?=[a-z])/g,
      (_, last: string, first: string) => `${last} ${first.toLowerCase()}`,
    )
    .replace(/_|(?<=[a-z])-(?=[a-z])/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function fileSize(bytes: number): string {
  if (bytes < 1e6) return `${quantity(Math.ceil(bytes / 1e3))} kB`;
  return `${quantity(bytes / 1e6, 1)} MB`;
}
