const PLACES = { integer: 0, number: 4, money: 2, percent: 2, factor: 4 };

/**
 * Rounds the shortest decimal of `value × 10^shift`, half away from zero, so that 1.005 shows as 1.01.
 * Intl.NumberFormat gives the same, but loading its locales slows every cold start.
 */
function decimal(value: number, places: number, shift = 0): string {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const kept = Number(exponent) + shift + places + 1;
  const digits = mantissa.replace('.', '').padEnd(kept + 1, '0');
  const units = kept < 0 ? 0n : BigInt(digits.slice(0, kept)) + BigInt(digits[kept] >= '5');
  const text = String(units).padStart(places + 1, '0');
  const whole = text.slice(0, text.length - places).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${value < 0 && units > 0n ? '-' : ''}${whole}${places > 0 ? `.${text.slice(-places)}` : ''}`;
}

const trimmed = (text: string): string => text.replace(/\.?0+$/, '');

/** A figure for a person, the same in every locale. One that does not exist is a dash. */
export function formatCell(value: string | number | null | undefined, format: CellFormat): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined || Number.isNaN(value)) return format === 'text' ? '' : '–';
  if (format === 'text') return String(value);
  // A rate per unit of sum insured must not be shown as 0.0000.
  const isSmall = (format === 'number' || format === 'factor') && value !== 0 && Math.abs(value) < 0.01;
  if (isSmall && Math.abs(value) < 1e-8) return value.toExponential(2);
  if (isSmall) return trimmed(decimal(value, 3 - Math.floor(Math.log10(Math.abs(value)))));
  const isPercent = format === 'percent';
  const text = Number.isFinite(value)
    ? decimal(value, PLACES[format], isPercent ? 2 : 0)
    : `${value < 0 ? '-' : ''}∞`;
  return isPercent ? `${text}%` : format === 'number' ? trimmed(text) : text;
}

export const percent = (share: number | null): string => formatCell(share, 'percent');

/** "1 row", "1,200 rows". */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatCell(count, 'number')} ${count === 1 ? noun : plural}`;

export type CellFormat = 'text' | 'integer' | 'number' | 'money' | 'percent' | 'factor';
