// Arithmetic that can write itself out, so that a worksheet's formula cannot differ from its figure.
import { grossUp, shareOf, toMajor, toMinor, toMoney, type Money } from './money.js';

interface Formula {
  value: number;
  text: string;
  /** How tightly its last operator binds. */
  precedence: number;
}

/**
 * A number, or a number with the arithmetic that gave it. Only the lines of a worksheet start a
 * formula, so pricing without one works on plain numbers and builds no text.
 */
export type Figure = number | Formula;

const [SUM, PRODUCT, ATOM] = [1, 2, 3];

export const valueOf = (figure: Figure): number => (typeof figure === 'number' ? figure : figure.value);

/** Undefined for a plain number, which has no working to show. */
export const formulaOf = (figure: Figure): string | undefined =>
  typeof figure === 'number' ? undefined : figure.text;

/** A figure that stands on an earlier line of the worksheet. */
export const onLine = (id: string, value: number): Figure => ({ value, text: id, precedence: ATOM });

/** A number whose arithmetic is written out although no line names it. */
export const stated = (value: number): Figure => onLine(String(value), value);

/** In brackets, if it binds less tightly than `least`. */
const written = (figure: Figure, least = SUM): string =>
  typeof figure === 'number' ? String(figure) : figure.precedence < least ? `(${figure.text})` : figure.text;

const operation = (
  value: number,
  left: Figure,
  symbol: string,
  right: Figure,
  precedence: number,
): Figure => ({
  value,
  text: `${written(left, precedence)} ${symbol} ${written(right, precedence + 1)}`,
  precedence,
});

const call = (value: number, name: string, ...operands: Figure[]): Figure =>
  onLine(`${name}(${operands.map((operand) => written(operand)).join(', ')})`, value);

/** A plain 0 is left out of the formula, so it can start a sum. */
export function plus(a: Figure, b: Figure): Figure {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  return a === 0 ? b : b === 0 ? a : operation(valueOf(a) + valueOf(b), a, '+', b, SUM);
}

export const minus = (a: Figure, b: Figure): Figure =>
  typeof a === 'number' && typeof b === 'number' ? a - b : operation(valueOf(a) - valueOf(b), a, '-', b, SUM);

export const times = (a: Figure, b: Figure): Figure =>
  typeof a === 'number' && typeof b === 'number'
    ? a * b
    : operation(valueOf(a) * valueOf(b), a, '*', b, PRODUCT);

export const over = (a: Figure, b: Figure): Figure =>
  typeof a === 'number' && typeof b === 'number'
    ? a / b
    : operation(valueOf(a) / valueOf(b), a, '/', b, PRODUCT);

export const larger = (a: Figure, b: Figure): Figure =>
  typeof a === 'number' && typeof b === 'number'
    ? Math.max(a, b)
    : call(Math.max(valueOf(a), valueOf(b)), 'max', a, b);

export const smaller = (a: Figure, b: Figure): Figure =>
  typeof a === 'number' && typeof b === 'number'
    ? Math.min(a, b)
    : call(Math.min(valueOf(a), valueOf(b)), 'min', a, b);

// Money. `digits` are those of the currency's minor unit, and rounding is half away from zero.

const roundedTo = (amount: Money, unrounded: Figure, digits: number): Figure =>
  typeof unrounded === 'number' ? toMajor(amount, digits) : call(toMajor(amount, digits), 'round', unrounded);

export const round = (figure: Figure, digits: number): Figure =>
  roundedTo(toMoney(valueOf(figure), digits), figure, digits);

/** A sum or difference of rounded amounts, rid of the error that doubles add to it. */
export function exact(figure: Figure, digits: number): Figure {
  const value = toMajor(toMinor(valueOf(figure), digits), digits);
  return typeof figure === 'number' ? value : { ...figure, value };
}

/** `round(amount * rate)`, in decimal arithmetic. */
export const roundedShare = (amount: Figure, rate: Figure, digits: number): Figure =>
  roundedTo(shareOf(toMinor(valueOf(amount), digits), valueOf(rate)), times(amount, rate), digits);

/** `round(amount / (1 - rate))`, in decimal arithmetic. */
export const roundedGross = (amount: Figure, rate: Figure, digits: number): Figure =>
  roundedTo(grossUp(toMinor(valueOf(amount), digits), valueOf(rate)), over(amount, minus(1, rate)), digits);

/** `round(amount / (1 + rate))`, in decimal arithmetic. */
export const roundedLessMarkup = (amount: Figure, rate: Figure, digits: number): Figure =>
  roundedTo(grossUp(toMinor(valueOf(amount), digits), -valueOf(rate)), over(amount, plus(1, rate)), digits);

export type LineFormat = 'money' | 'number' | 'factor' | 'percent';

/** Writes a figure as a line of a worksheet, and returns it under that line's name. */
export type WriteLine = (
  format: LineFormat,
  id: string,
  label: string,
  figure: Figure,
  note?: string,
) => Figure;

/** For pricing with no worksheet. */
export const skipLine: WriteLine = (_format, _id, _label, figure) => valueOf(figure);
