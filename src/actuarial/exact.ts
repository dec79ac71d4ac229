// Exact fractions, so that a tariff rounds as its manual does. Decimals of any fixed length would not do:
// a third of 1.5 must round as a half. Ordinary amounts stay in doubles, and only long ones use BigInt.
import { InputError } from '../core/errors.js';

export const ROUNDINGS = ['nearest', 'up', 'down', 'half-even'] as const;
export type Rounding = (typeof ROUNDINGS)[number];

type Whole = number | bigint;

const SAFE = Number.MAX_SAFE_INTEGER;
const POWERS = Array.from({ length: 16 }, (_, power) => 10 ** power);

/** A denominator past the first is cut to the second, so that no chain of steps can grow without end. */
const [LONGEST, KEPT] = [10n ** 120n, 10n ** 80n];
const LARGEST = 10n ** 60n;
const MOST_PLACES = 60;

const isSafe = (whole: number) => whole <= SAFE && whole >= -SAFE;
const magnitude = (whole: bigint) => (whole < 0n ? -whole : whole);

function commonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** Whether a magnitude goes up to the next whole number. `half` is the remainder's sign against a half. */
function goesUp(rounding: Rounding, half: number, isOdd: boolean): boolean {
  if (rounding === 'nearest') return half >= 0;
  return rounding === 'half-even' ? half > 0 || (half === 0 && isOdd) : rounding === 'up';
}

export class Exact {
  /** Both are numbers or both are bigints, and the denominator is positive. */
  private constructor(
    private readonly top: Whole,
    private readonly bottom: Whole,
  ) {}

  // V8 fixes how fields are stored by the first objects. After bigints, it does not box small numbers.
  static {
    new Exact(0n, 1n);
  }

  static readonly ZERO = new Exact(0, 1);
  static readonly ONE = new Exact(1, 1);

  /** The decimal that a spreadsheet shows for a number, so that 0.1 + 0.2 is three tenths. */
  static of(value: number): Exact {
    if (Number.isSafeInteger(value)) return new Exact(value + 0, 1);
    for (let places = 2; places <= 6; places += 2) {
      const whole = Math.round(value * POWERS[places]);
      if (whole / POWERS[places] === value && Math.abs(whole) < 1e15) return new Exact(whole, POWERS[places]);
    }
    if (!Number.isFinite(value)) throw new InputError('A result has no finite value.');
    const [digits, exponent] = value.toExponential(14).split('e');
    const [whole, shift] = [BigInt(digits.replace('.', '')), BigInt(exponent) - 14n];
    return shift < 0n ? Exact.reduced(whole, 10n ** -shift) : Exact.reduced(whole * 10n ** shift, 1n);
  }

  private static reduced(top: bigint, bottom: bigint): Exact {
    if (magnitude(top) > LARGEST * bottom) throw new InputError('A result is too large.');
    const divisor = commonDivisor(magnitude(top), bottom);
    [top, bottom] = [top / divisor, bottom / divisor];
    if (bottom > LONGEST) return new Exact((top * KEPT) / bottom, KEPT);
    const fits = magnitude(top) <= SAFE && bottom <= SAFE;
    return fits ? new Exact(Number(top), Number(bottom)) : new Exact(top, bottom);
  }

  plus(other: Exact): Exact {
    const { top: a, bottom: b } = this;
    const { top: c, bottom: d } = other;
    if (a === 0 || c === 0) return a === 0 ? other : this;
    if (typeof a === 'number' && typeof c === 'number') {
      const mine = b as number;
      const theirs = d as number;
      const bottom =
        theirs === 1 || mine === theirs
          ? mine
          : mine === 1
            ? theirs
            : mine % theirs === 0
              ? mine
              : theirs % mine === 0
                ? theirs
                : mine * theirs;
      const left = a * (bottom / mine);
      const right = c * (bottom / theirs);
      if (isSafe(bottom) && isSafe(left) && isSafe(right) && isSafe(left + right))
        return new Exact(left + right, bottom);
    }
    return Exact.reduced(BigInt(a) * BigInt(d) + BigInt(c) * BigInt(b), BigInt(b) * BigInt(d));
  }

  minus(other: Exact): Exact {
    if (other.top === 0) return this;
    return this.plus(other.negated());
  }

  negated(): Exact {
    return new Exact(typeof this.top === 'number' ? 0 - this.top : -this.top, this.bottom);
  }

  times(other: Exact): Exact {
    const { top: a, bottom: b } = this;
    const { top: c, bottom: d } = other;
    if (typeof a === 'number' && typeof c === 'number') {
      const bottom = (b as number) * (d as number);
      if (isSafe(a * c) && isSafe(bottom)) return new Exact(a * c + 0, bottom);
    }
    return Exact.reduced(BigInt(a) * BigInt(c), BigInt(b) * BigInt(d));
  }

  over(other: Exact): Exact {
    const { top, bottom } = other;
    if (other.sign === 0) throw new InputError(`${this.toString()} / 0 has no finite value.`);
    return this.times(top < 0 ? new Exact(-bottom, -top) : new Exact(bottom, top));
  }

  /** With the sign of the divisor, as in a spreadsheet. */
  mod(other: Exact): Exact {
    return this.minus(other.times(this.over(other).floor()));
  }

  /** To a whole power. */
  power(exponent: number): Exact {
    if (exponent < 0) return Exact.ONE.over(this.power(-exponent));
    if (exponent === 0) return Exact.ONE;
    const half = this.power(Math.floor(exponent / 2));
    return exponent % 2 === 0 ? half.times(half) : half.times(half).times(this);
  }

  get sign(): number {
    return this.top > 0 ? 1 : this.top < 0 ? -1 : 0;
  }

  /** Below, at or above zero. */
  compare(other: Exact): number {
    if (this.bottom === other.bottom) return this.top > other.top ? 1 : this.top < other.top ? -1 : 0;
    return this.minus(other).sign;
  }

  /** `up` and `down` are away from zero and toward it, and so are halves under `nearest`. */
  round(places = 0, rounding: Rounding = 'nearest'): Exact {
    const { top, bottom, sign } = this;
    if (bottom === POWERS[places]) return this;
    if (typeof top === 'number' && places >= 0 && places < POWERS.length) {
      const scaled = Math.abs(top) * POWERS[places];
      const divisor = bottom as number;
      // With this much room a quotient never rounds up to a whole number, and `%` on doubles is slow.
      if (isSafe(scaled + divisor)) {
        const whole = Math.floor(scaled / divisor);
        const rest = scaled - whole * divisor;
        const up = rest > 0 && goesUp(rounding, 2 * rest - divisor, !Number.isInteger(whole / 2));
        return new Exact(sign * (up ? whole + 1 : whole) + 0, POWERS[places]);
      }
    }
    const scale = 10n ** BigInt(Math.min(Math.abs(places), MOST_PLACES));
    const [times, over] = places < 0 ? [1n, scale] : [scale, 1n];
    const [scaled, divisor] = [magnitude(BigInt(top)) * times, BigInt(bottom) * over];
    const [whole, rest] = [scaled / divisor, scaled % divisor];
    const up = rest > 0n && goesUp(rounding, Number(2n * rest - divisor), whole % 2n === 1n);
    return Exact.reduced(BigInt(sign) * (up ? whole + 1n : whole) * over, times);
  }

  floor(): Exact {
    return this.round(0, this.sign < 0 ? 'up' : 'down');
  }

  toNumber(): number {
    const { top, bottom } = this;
    if (typeof top === 'number') return top / (bottom as number);
    return Number(`${(top * KEPT) / BigInt(bottom)}e-80`);
  }

  toString(): string {
    return String(this.toNumber());
  }
}
