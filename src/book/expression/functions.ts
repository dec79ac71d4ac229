import { InputError } from '../../core/errors.js';
import { labelKey, quoted } from '../../core/label.js';
import { numberOf, truthOf } from '../../core/plain-values.js';

export type Value = number | string | boolean;

/** Arguments are evaluated on demand, so that `Vehicles > 0 and Cost / Vehicles > 9` is safe. */
export type Evaluator = (scope: ReadonlyMap<string, Value>) => Value;

export interface Operation {
  /** The least and the most arguments. */
  arity: [number, number];
  build(args: Evaluator[]): Evaluator;
}

// Levels are labels even when they are numerals, as in a factor Zone with levels 1 to 7.
const numberIn = (value: Value): number => (typeof value === 'string' ? numberOf(value) : Number(value));

const truthIn = (value: Value) => (typeof value === 'boolean' ? value : truthOf(String(value)));

function asNumber(value: Value): number {
  const number = numberIn(value);
  if (!Number.isFinite(number)) throw new InputError(`${quoted(String(value))} is not a number.`);
  return number;
}

function asTruth(value: Value): boolean {
  const truth = truthIn(value);
  if (truth === undefined) throw new InputError(`${quoted(String(value))} is neither true nor false.`);
  return truth;
}

/** Below, at or above zero. Numbers that differ only by rounding, as 0.1 + 0.2 and 0.3 do, are equal. */
function order(left: number, right: number): number {
  return Math.abs(left - right) <= 1e-14 * Math.max(Math.abs(left), Math.abs(right)) ? 0 : left - right;
}

function same(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left === 'string' && typeof right === 'string') return labelKey(left) === labelKey(right);
  if (typeof left === 'boolean' || typeof right === 'boolean') return truthIn(left) === truthIn(right);
  return order(numberIn(left), numberIn(right)) === 0;
}

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const isDate = (value: Value): value is string => typeof value === 'string' && ISO_DATE.test(value);

function compared(left: Value, right: Value): number {
  if (isDate(left) && isDate(right)) return Number(left > right) - Number(left < right);
  return order(asNumber(left), asNumber(right));
}

function finite(result: number, describe: () => string): number {
  if (!Number.isFinite(result)) throw new InputError(`${describe()} has no finite value.`);
  return result;
}

const binary = (apply: (left: Value, right: Value) => Value): Operation => ({
  arity: [2, 2],
  build:
    ([left, right]) =>
    (scope) =>
      apply(left(scope), right(scope)),
});

const arithmetic = (sign: string, apply: (left: number, right: number) => number): Operation =>
  binary((left, right) => finite(apply(asNumber(left), asNumber(right)), () => `${left} ${sign} ${right}`));

const numeric = (name: string, arity: Operation['arity'], apply: (...numbers: number[]) => number) =>
  [
    name,
    {
      arity,
      build:
        (args: Evaluator[]): Evaluator =>
        (scope) => {
          const numbers = args.map((arg) => asNumber(arg(scope)));
          return finite(apply(...numbers), () => `${name}(${numbers.join(', ')})`);
        },
    },
  ] as const;

/** As a spreadsheet shows it, so that 0.29 × 100 floors to 29 and 1.005 rounds to 1.01. */
const shown = (value: number): number => Number(value.toPrecision(15));

function round(value: number, places = 0): number {
  const scale = 10 ** Math.trunc(places);
  return (Math.sign(value) * Math.round(shown(Math.abs(value) * scale))) / scale + 0;
}

export const choice: Operation = {
  arity: [3, 3],
  build:
    ([condition, ifTrue, ifFalse]) =>
    (scope) =>
      (asTruth(condition(scope)) ? ifTrue : ifFalse)(scope),
};

/** By mathjs's names for them. */
export const OPERATORS = new Map<string, Operation>([
  ['add', arithmetic('+', (left, right) => left + right)],
  ['subtract', arithmetic('-', (left, right) => left - right)],
  ['multiply', arithmetic('*', (left, right) => left * right)],
  ['divide', arithmetic('/', (left, right) => left / right)],
  ['pow', arithmetic('^', (left, right) => left ** right)],
  ['mod', arithmetic('mod', (left, right) => left - right * Math.floor(left / right))],
  numeric('unaryMinus', [1, 1], (value) => 0 - value),
  numeric('unaryPlus', [1, 1], (value) => value),
  ['equal', binary(same)],
  ['unequal', binary((left, right) => !same(left, right))],
  ['smaller', binary((left, right) => compared(left, right) < 0)],
  ['smallerEq', binary((left, right) => compared(left, right) <= 0)],
  ['larger', binary((left, right) => compared(left, right) > 0)],
  ['largerEq', binary((left, right) => compared(left, right) >= 0)],
  ['and', { arity: [2, 2], build: (args) => (scope) => args.every((arg) => asTruth(arg(scope))) }],
  ['or', { arity: [2, 2], build: (args) => (scope) => args.some((arg) => asTruth(arg(scope))) }],
  [
    'not',
    {
      arity: [1, 1],
      build:
        ([arg]) =>
        (scope) =>
          !asTruth(arg(scope)),
    },
  ],
]);

export const FUNCTIONS = new Map<string, Operation>([
  numeric('abs', [1, 1], Math.abs),
  numeric('sqrt', [1, 1], Math.sqrt),
  numeric('exp', [1, 1], Math.exp),
  numeric('log', [1, 2], (value, base = Math.E) => Math.log(value) / Math.log(base)),
  numeric('log10', [1, 1], Math.log10),
  numeric('pow', [2, 2], Math.pow),
  numeric('floor', [1, 1], (value) => Math.floor(shown(value))),
  numeric('ceil', [1, 1], (value) => Math.ceil(shown(value)) + 0),
  numeric('round', [1, 2], round),
  numeric('min', [1, Infinity], Math.min),
  numeric('max', [1, Infinity], Math.max),
  ['if', choice],
  [
    'oneOf',
    {
      arity: [2, Infinity],
      build:
        ([subject, ...options]) =>
        (scope) => {
          const value = subject(scope);
          return options.some((option) => same(value, option(scope)));
        },
    },
  ],
  ['concat', { arity: [1, Infinity], build: (args) => (scope) => args.map((arg) => arg(scope)).join('') }],
  ['left', binary((text, length) => String(text).slice(0, Math.max(0, asNumber(length))))],
  ['contains', binary((text, part) => labelKey(String(text)).includes(labelKey(String(part))))],
  ['startsWith', binary((text, start) => labelKey(String(text)).startsWith(labelKey(String(start))))],
]);
