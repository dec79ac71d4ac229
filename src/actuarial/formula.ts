// Arithmetic that can write itself out, so that a worksheet's formula cannot differ from its figure.
import { grossUp, shareOf, toMajor, toMoney, type Money } from './money.js';

type Operand = Formula | number;

const PRECEDENCE: Record<string, number> = { '+': 1, '-': 1, '*': 2, '/': 2 };

/** A number, with the arithmetic that gave it. The text is built only when it is asked for. */
export class Formula {
  private constructor(
    readonly value: number,
    /** An operator, a function or a name. A plain number has none. */
    private readonly symbol: string | undefined,
    private readonly left: Operand | undefined,
    private readonly right: Operand | undefined,
    /** The digits of the minor unit where this is exact money, and otherwise −1. */
    private readonly digits: number,
  ) {}

  /** A sum of no terms. Adding it leaves a formula as it was. */
  static readonly EMPTY = new Formula(0, '', undefined, undefined, -1);

  static of(value: Operand): Formula {
    return typeof value === 'number' ? new Formula(value, undefined, undefined, undefined, -1) : value;
  }

  /** A figure that stands on an earlier line of the worksheet. */
  static named(name: string, value: Operand): Formula {
    return new Formula(valueOf(value), name, undefined, undefined, Formula.digitsOf(value));
  }

  /** An amount that is charged as it stands, such as a minimum premium. */
  static money(amount: number, digits: number): Formula {
    return new Formula(toMajor(toMoney(amount, digits), digits), undefined, undefined, undefined, digits);
  }

  static sum(terms: readonly Formula[]): Formula {
    return terms.reduce((total, term) => total.plus(term), Formula.EMPTY);
  }

  private static digitsOf(operand: Operand): number {
    return typeof operand === 'number' ? -1 : operand.digits;
  }

  plus(other: Operand): Formula {
    if (other === Formula.EMPTY) return this;
    return this === Formula.EMPTY
      ? Formula.of(other)
      : this.keepingMoney(this.value + valueOf(other), '+', other);
  }

  minus(other: Operand): Formula {
    return other === Formula.EMPTY ? this : this.keepingMoney(this.value - valueOf(other), '-', other);
  }

  times(other: Operand): Formula {
    return new Formula(this.value * valueOf(other), '*', this, other, -1);
  }

  over(other: Operand): Formula {
    return new Formula(this.value / valueOf(other), '/', this, other, -1);
  }

  max(other: Operand): Formula {
    return this.keepingMoney(Math.max(this.value, valueOf(other)), 'max', other);
  }

  min(other: Operand): Formula {
    return this.keepingMoney(Math.min(this.value, valueOf(other)), 'min', other);
  }

  /** To exact money, half away from zero. */
  round(digits: number): Formula {
    return this.roundedTo(toMoney(this.value, digits), digits);
  }

  /** Of exact money: `round(this * rate)`, in decimal arithmetic. */
  share(rate: Operand): Formula {
    return this.times(rate).roundedTo(shareOf(this.minor, valueOf(rate)), this.digits);
  }

  /** Of exact money: `round(this / (1 - rate))`, in decimal arithmetic. */
  grossUp(rate: Operand): Formula {
    return this.over(ONE.minus(rate)).roundedTo(grossUp(this.minor, valueOf(rate)), this.digits);
  }

  /** Of exact money: `round(this / (1 + rate))`, in decimal arithmetic. */
  lessMarkup(rate: Operand): Formula {
    return this.over(ONE.plus(rate)).roundedTo(grossUp(this.minor, -valueOf(rate)), this.digits);
  }

  /** Exact money, in minor units. */
  get minor(): Money {
    if (this.digits < 0) throw new TypeError(`${this.write()} is not exact money. Round it first.`);
    return toMoney(this.value, this.digits);
  }

  /** Undefined for a plain number, which has no working to show. */
  get text(): string | undefined {
    return this.symbol ? this.write() : undefined;
  }

  private roundedTo(minor: Money, digits: number): Formula {
    return new Formula(toMajor(minor, digits), 'round', this, undefined, digits);
  }

  private keepingMoney(value: number, symbol: string, other: Operand): Formula {
    const { digits } = this;
    return digits >= 0 && Formula.digitsOf(other) >= 0
      ? new Formula(toMajor(toMoney(value, digits), digits), symbol, this, other, digits)
      : new Formula(value, symbol, this, other, -1);
  }

  /** In brackets, if it binds less tightly than `least`. */
  private write(least = 0): string {
    const { symbol, left, right } = this;
    if (!symbol || left === undefined) return symbol || String(this.value);
    const precedence = PRECEDENCE[symbol];
    if (precedence === undefined) {
      const operands = right === undefined ? [left] : [left, right];
      return `${symbol}(${operands.map((operand) => Formula.of(operand).write()).join(', ')})`;
    }
    const text = `${Formula.of(left).write(precedence)} ${symbol} ${Formula.of(right!).write(precedence + 1)}`;
    return precedence < least ? `(${text})` : text;
  }
}

export const ONE = Formula.of(1);

const valueOf = (operand: Operand): number => (typeof operand === 'number' ? operand : operand.value);

export type LineFormat = 'money' | 'number' | 'factor' | 'percent';

/** Writes a figure as a line of a worksheet, and returns it under that line's name. */
export type WriteLine = (
  format: LineFormat,
  id: string,
  label: string,
  figure: Operand,
  note?: string,
) => Formula;

/** For pricing with no worksheet. */
export const skipLine: WriteLine = (_format, _id, _label, figure) => Formula.of(figure);
