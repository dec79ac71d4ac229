import { Exact } from '../../actuarial/exact.js';
import { isoDate, parseIsoDate, wholeMonths } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { labelKey, quoted } from '../../core/label.js';
import { asExact, asNumber, asTruth, compared, same, type Evaluator, type Value } from './values.js';

export interface Operation {
  /** The least and the most arguments. */
  arity: [number, number];
  build<Scope>(args: Evaluator<Scope>[], isExact: boolean): Evaluator<Scope>;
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

function arithmetic(
  sign: string,
  apply: (left: number, right: number) => number,
  exactly: (left: Exact, right: Exact) => Exact,
): Operation {
  const inDoubles = binary((left, right) =>
    finite(apply(asNumber(left), asNumber(right)), () => `${String(left)} ${sign} ${String(right)}`),
  );
  return {
    arity: [2, 2],
    build: ([left, right], isExact) =>
      isExact
        ? (scope) => exactly(asExact(left(scope)), asExact(right(scope)))
        : inDoubles.build([left, right], false),
  };
}

/** With no exact form, as for a logarithm, a tariff gets the result to 15 digits. */
function numeric(
  name: string,
  arity: Operation['arity'],
  apply: (...numbers: number[]) => number,
  exactly?: (...values: Exact[]) => Exact,
): [string, Operation] {
  function build<Scope>(args: Evaluator<Scope>[], isExact: boolean): Evaluator<Scope> {
    if (isExact && exactly && args.length === 2)
      return (scope) => exactly(asExact(args[0](scope)), asExact(args[1](scope)));
    if (isExact && exactly) return (scope) => exactly(...args.map((arg) => asExact(arg(scope))));
    return (scope) => {
      const numbers = args.map((arg) => asNumber(arg(scope)));
      const result = finite(apply(...numbers), () => `${name}(${numbers.join(', ')})`);
      return isExact ? Exact.of(result) : result;
    };
  }
  return [name, { arity, build }];
}

/** As a spreadsheet shows it, so that 0.29 × 100 floors to 29 and 1.005 rounds to 1.01. */
const shown = (value: number): number => Number(value.toPrecision(15));

function round(value: number, places = 0): number {
  const scale = 10 ** Math.trunc(places);
  return (Math.sign(value) * Math.round(shown(Math.abs(value) * scale))) / scale + 0;
}

/** In doubles, 0.3 holds only two whole tenths. */
function remainder(left: number, right: number): number {
  if (right === 0) return NaN;
  const areWhole = Number.isInteger(left) && Number.isInteger(right);
  return areWhole ? left - right * Math.floor(left / right) : Exact.of(left).mod(Exact.of(right)).toNumber();
}

const MOST_EXACT_POWER = 1000;

function power(base: Exact, exponent: Exact): Exact {
  const [left, right] = [base.toNumber(), exponent.toNumber()];
  if (Number.isInteger(right) && Math.abs(right) <= MOST_EXACT_POWER) return base.power(right);
  return Exact.of(finite(left ** right, () => `${left} ^ ${right}`));
}

export const least = (...values: Exact[]): Exact => values.reduce((a, b) => (b.compare(a) < 0 ? b : a));
export const greatest = (...values: Exact[]): Exact => values.reduce((a, b) => (b.compare(a) > 0 ? b : a));

function dayOf(value: Value): number {
  const day = parseIsoDate(String(value));
  if (!Number.isNaN(day)) return day;
  throw new InputError(`${quoted(String(value))} is not a date. Write it as 2027-01-31.`);
}

const between = (count: (from: number, to: number) => number) =>
  binary((from, to) => count(dayOf(from), dayOf(to)));

/** By mathjs's names for them. */
export const OPERATORS = new Map<string, Operation>([
  [
    'add',
    arithmetic(
      '+',
      (a, b) => a + b,
      (a, b) => a.plus(b),
    ),
  ],
  [
    'subtract',
    arithmetic(
      '-',
      (a, b) => a - b,
      (a, b) => a.minus(b),
    ),
  ],
  [
    'multiply',
    arithmetic(
      '*',
      (a, b) => a * b,
      (a, b) => a.times(b),
    ),
  ],
  [
    'divide',
    arithmetic(
      '/',
      (a, b) => a / b,
      (a, b) => a.over(b),
    ),
  ],
  ['pow', arithmetic('^', (a, b) => a ** b, power)],
  ['mod', arithmetic('mod', remainder, (a, b) => a.mod(b))],
  numeric(
    'unaryMinus',
    [1, 1],
    (value) => 0 - value,
    (value) => value.negated(),
  ),
  numeric(
    'unaryPlus',
    [1, 1],
    (value) => value,
    (value) => value,
  ),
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
  numeric('abs', [1, 1], Math.abs, (value) => (value.sign < 0 ? value.negated() : value)),
  numeric('sqrt', [1, 1], Math.sqrt),
  numeric('exp', [1, 1], Math.exp),
  numeric('log', [1, 2], (value, base = Math.E) => Math.log(value) / Math.log(base)),
  numeric('log10', [1, 1], Math.log10),
  numeric('pow', [2, 2], Math.pow, power),
  numeric(
    'floor',
    [1, 1],
    (value) => Math.floor(shown(value)),
    (value) => value.floor(),
  ),
  numeric(
    'ceil',
    [1, 1],
    (value) => Math.ceil(shown(value)) + 0,
    (value) => value.negated().floor().negated(),
  ),
  numeric('round', [1, 2], round, (value, places = Exact.ZERO) => value.round(Math.trunc(places.toNumber()))),
  numeric('min', [1, Infinity], Math.min, least),
  numeric('max', [1, Infinity], Math.max, greatest),
  [
    'if',
    {
      arity: [3, 3],
      build:
        ([condition, ifTrue, ifFalse]) =>
        (scope) =>
          (asTruth(condition(scope)) ? ifTrue : ifFalse)(scope),
    },
  ],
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
  [
    'year',
    {
      arity: [1, 1],
      build:
        ([date]) =>
        (scope) =>
          Number(isoDate(dayOf(date(scope))).slice(0, 4)),
    },
  ],

  ['daysBetween', between((from, to) => to - from)],
  ['monthsBetween', between(wholeMonths)],
  ['yearsBetween', between((from, to) => Math.trunc(wholeMonths(from, to) / 12) + 0)],
]);

const BY_LOWER_CASE = new Map([...FUNCTIONS].map(([name, operation]) => [name.toLowerCase(), operation]));

export const functionNamed = (name: string): Operation | undefined => BY_LOWER_CASE.get(name.toLowerCase());
