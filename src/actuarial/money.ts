import { InputError } from '../core/errors.js';

/** An exact amount: an integer of a currency's minor unit. */
export type Money = number;

// ISO 4217 minor units, where they are not two.
const WHOLE_UNITS = 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF'.split(' ');
const THOUSANDTHS = 'BHD IQD JOD KWD LYD OMR TND'.split(' ');
const TEN_THOUSANDTHS = ['CLF', 'UYW'];

export const minorDigits = (currency: string): number =>
  WHOLE_UNITS.includes(currency)
    ? 0
    : THOUSANDTHS.includes(currency)
      ? 3
      : TEN_THOUSANDTHS.includes(currency)
        ? 4
        : 2;

// Looked up, because a power costs more than the rest of a rounding.
const SCALES = [1, 10, 100, 1000, 10_000];

// Past this, a double no longer holds the digits that decide the rounding.
const LARGEST_AMOUNT = 1e14;

/**
 * Rounds half away from zero. A double within its own error of a half counts as that half,
 * so 1.005, which is stored as 1.00499…, gives 1.01.
 */
export function toMoney(major: number, digits: number): Money {
  const minor = Math.abs(major) * SCALES[digits];
  if (!(minor < LARGEST_AMOUNT)) {
    throw new InputError(
      `An amount of ${major} is too large to charge exactly. Check the exposure and its unit.`,
    );
  }
  const rounded = Math.floor(minor + 0.5 + Math.min(minor * 16 * Number.EPSILON, 0.01));
  return major < 0 && rounded > 0 ? -rounded : rounded;
}

/** An amount that is rounded already, give or take the error of a sum of doubles. */
export const toMinor = (major: number, digits: number): Money => Math.round(major * SCALES[digits]) + 0;

export const toMajor = (amount: Money, digits: number): number => amount / SCALES[digits];

/** A rate as the exact decimal that was written: 0.15 is 15/100. */
function decimalFraction(rate: number): [bigint, bigint] {
  const [mantissa, exponent = '0'] = rate.toString().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const places = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return places >= 0 ? [digits, 10n ** BigInt(places)] : [digits * 10n ** BigInt(-places), 1n];
}

/** Whether a double is too near a half to say which way it rounds. */
function isNearHalf(estimate: number): boolean {
  const size = Math.abs(estimate);
  return Math.abs(size - Math.floor(size) - 0.5) <= 1e-12 * (size + 1) && size < LARGEST_AMOUNT;
}

function roundFraction(numerator: bigint, denominator: bigint): Money {
  const rounded = Number((2n * (numerator < 0n ? -numerator : numerator) + denominator) / (2n * denominator));
  return numerator < 0n && rounded > 0 ? -rounded : rounded;
}

/** `amount × rate`, rounded half away from zero. */
export function shareOf(amount: Money, rate: number): Money {
  if (!isNearHalf(amount * rate)) return toMoney(amount * rate, 0);
  const [numerator, denominator] = decimalFraction(rate);
  return roundFraction(BigInt(amount) * numerator, denominator);
}

/** `amount ÷ (1 − rate)`, rounded half away from zero. */
export function grossUp(amount: Money, rate: number): Money {
  const estimate = amount / (1 - rate);
  if (!isNearHalf(estimate)) return toMoney(estimate, 0);
  const [numerator, denominator] = decimalFraction(rate);
  return roundFraction(BigInt(amount) * denominator, denominator - numerator);
}

/** Rounds parts, given in minor units, so that they sum to `total`: by largest remainder. */
export function roundToTotal(parts: readonly number[], total: Money): Money[] {
  const rounded = parts.map((part) => Math.floor(part) + 0);
  let short = rounded.reduce((left, part) => left - part, total);
  // A part that is exactly nil stays nil, unless all are.
  const all = parts.map((_, index) => index);
  const movable = parts.some((part) => part !== 0) ? all.filter((index) => parts[index] !== 0) : all;
  movable.sort((a, b) => parts[b] - rounded[b] - (parts[a] - rounded[a]));
  if (short < 0) movable.reverse();
  for (let turn = 0; short !== 0 && movable.length > 0; turn++) {
    rounded[movable[turn % movable.length]] += Math.sign(short);
    short -= Math.sign(short);
  }
  return rounded;
}

/** Shares `total` in proportion to `weights`, exactly. A refund mirrors its charge. */
export function allocate(total: Money, weights: readonly number[]): Money[] {
  if (total < 0) return allocate(-total, weights).map((part) => 0 - part);
  if (total === 0) return weights.map(() => 0);
  const sum = weights.reduce((a, b) => a + b, 0);
  if (!(sum > 0)) throw new RangeError('An amount cannot be shared by weights that sum to nothing.');
  return roundToTotal(
    weights.map((weight) => (total * weight) / sum),
    total,
  );
}
