import { CURRENCY } from './currency-marks.js';
import type { ParsedCell } from './parsed-cell.js';

const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const MINUS = 0x2d;
const ZERO = 0x30;
export const POINT = 0x2e;
export const COMMA = 0x2c;

/**
 * The commonest numbers, straight from bytes: digits, a minus, the decimal mark `mark`, and the other mark
 * between thousands. NaN for anything else. With a `mark` of -1, only whole numbers pass.
 */
export function plainNumber(bytes: Buffer, start: number, end: number, mark: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  const group = mark === POINT ? COMMA : mark === COMMA ? POINT : -1;
  let digits = 0;
  let markAt = -1;
  let groupAt = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (markAt >= 0) return NaN;
    else if (bytes[at] === mark) markAt = at;
    else if (bytes[at] === group && (groupAt < 0 ? at - first <= 3 : at - groupAt === 4)) groupAt = at;
    else return NaN;
  }
  if (groupAt >= 0 && (bytes[first] <= ZERO || (markAt < 0 ? end : markAt) - groupAt !== 4)) return NaN;
  if (end - first <= (markAt < 0 ? 0 : 1) || end - first > 300) return NaN;
  const places = markAt < 0 ? 0 : end - markAt - 1;
  // While both parts are exact, their quotient is the correctly rounded number.
  const isExact = digits <= Number.MAX_SAFE_INTEGER && places < POWERS.length;
  if (!isExact && groupAt >= 0) return NaN;
  const value = isExact
    ? digits / POWERS[places]
    : Number(bytes.toString('latin1', first, end).replace(',', '.'));
  return first > start ? 0 - value : value;
}

const SIGNED = /^(?:\((?<bracketed>.+)\)|-(?<before>.+)|(?<after>.+)-|\+?(?<unsigned>.+))$/;

/** Groups are threes, or twos and a last three as in India. Spaces and apostrophes only ever group. */
function grammar(mark: string, group: string): RegExp {
  const whole = `\\d*|[1-9]\\d{0,2}(?<by>[${group} '])(?:\\d{3}\\k<by>)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3}`;
  return new RegExp(`^(?<whole>${whole})(?:[${mark}](?<fraction>\\d*))?(?:e(?<power>[+-]?\\d{1,3}))?$`, 'i');
}
const GRAMMARS = [grammar('.', ','), grammar(',', '.')];

/** A number as people write it: 1,234.50, 1.234,50 €, (123), 123-, 12.5%, 1.00E+05. */
export function parseNumber(text: string): ParsedCell | undefined {
  if (text.length > 100 || !/[\d０-９]/.test(text)) return undefined;
  let rest = plainSigns(text);
  const sign = CURRENCY.exec(rest);
  if (sign) {
    const [before, after] = [rest.slice(0, sign.index), rest.slice(sign.index + sign[0].length)];
    if (/\d/.test(before) && /\d/.test(after)) return undefined;
    rest = (before.trim() + after.trim()).replace(/(?<=\d)[.,]--?$/, '');
  }
  const isPercent = /% ?\)?$/.test(rest);
  const parts = SIGNED.exec(isPercent ? rest.replace(/ ?% ?(?=\)?$)/, '') : rest)?.groups ?? {};
  const figures = (parts.unsigned ?? parts.bracketed ?? parts.before ?? parts.after ?? '').trim();
  const [point, comma] = GRAMMARS.map((form) => {
    const { whole, fraction = '', power, by } = form.exec(figures)?.groups ?? {};
    if (whole === undefined || whole + fraction === '' || (by && power)) return NaN;
    const value = Number(
      `${whole.replace(/\D/g, '')}.${fraction}0e${Number(power ?? 0) - (isPercent ? 2 : 0)}`,
    );
    return value === Infinity ? NaN : parts.unsigned === undefined ? 0 - value : value;
  });
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  return { values: [point, comma], currency: sign?.[0] };
}

/** The accounting formats show zero as a dash, with or without a currency sign. */
export const isDash = (text: string): boolean =>
  text.length < 20 && /^--?$/.test(plainSigns(text).replace(CURRENCY, '').trim());

/** Full-width digits, typographic dashes, odd spaces and a text-forcing apostrophe, made plain. */
const plainSigns = (text: string): string =>
  text
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\u200B-\u200F\u202A-\u202E]/g, '')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'")
    .replace(/^'/, '');
