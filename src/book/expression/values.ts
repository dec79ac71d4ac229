// What an expression's values are, and how one type is converted to another.
import { Exact } from '../../actuarial/exact.js';
import { InputError } from '../../core/errors.js';
import { labelKey, quoted } from '../../core/label.js';
import { numberOf, truthOf } from '../../core/plain-values.js';

export type PlainValue = number | string | boolean;
export type Value = PlainValue | Exact;

/** Arguments are evaluated on demand, so that `Vehicles > 0 and Cost / Vehicles > 9` is safe. */
export type Evaluator<Scope> = (scope: Scope) => Value;

/** Nearly every call has one argument or two, and `map` would make a closure each time. */
export function valuesOf<Scope>(args: Evaluator<Scope>[], scope: Scope): Value[] {
  if (args.length === 1) return [args[0](scope)];
  return args.length === 2 ? [args[0](scope), args[1](scope)] : args.map((arg) => arg(scope));
}

export const plain = (value: Value): PlainValue => (typeof value === 'object' ? value.toNumber() : value);

// Levels are labels even when they are numerals, as in a factor Zone with levels 1 to 7.
const numberIn = (value: Value): number =>
  typeof value === 'string' ? numberOf(value) : Number(plain(value));

const truthIn = (value: Value) => (typeof value === 'boolean' ? value : truthOf(String(value)));

export function asNumber(value: Value): number {
  const number = numberIn(value);
  if (!Number.isFinite(number)) throw new InputError(`${quoted(String(value))} is not a number.`);
  return number;
}

export const asExact = (value: Value): Exact =>
  typeof value === 'object' ? value : Exact.of(asNumber(value));

export function asTruth(value: Value): boolean {
  const truth = truthIn(value);
  if (truth === undefined) throw new InputError(`${quoted(String(value))} is neither true nor false.`);
  return truth;
}

/** Below, at or above zero. Doubles that differ only by rounding, as 0.1 + 0.2 and 0.3 do, are equal. */
function order(left: number, right: number): number {
  return Math.abs(left - right) <= 1e-14 * Math.max(Math.abs(left), Math.abs(right)) ? 0 : left - right;
}

export function same(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left === 'string' && typeof right === 'string') return labelKey(left) === labelKey(right);
  if (typeof left === 'boolean' || typeof right === 'boolean') return truthIn(left) === truthIn(right);
  if (typeof left === 'object' && typeof right === 'object') return left.compare(right) === 0;
  return order(numberIn(left), numberIn(right)) === 0;
}

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
export const isDate = (value: Value): value is string => typeof value === 'string' && ISO_DATE.test(value);

export function compared(left: Value, right: Value): number {
  if (typeof left === 'object' && typeof right === 'object') return left.compare(right);
  if (isDate(left) && isDate(right)) return Number(left > right) - Number(left < right);
  return order(asNumber(left), asNumber(right));
}
