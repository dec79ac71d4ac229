// Sums and counts across a policy's items, groups, past periods or past claims.
import { Exact } from '../../actuarial/exact.js';
import { InputError } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import { greatest, least } from '../expression/functions.js';
import type { Call } from '../expression/syntax.js';
import { asExact, asTruth, type Evaluator } from '../expression/values.js';
import type { Scope } from './scope.js';

/** Items with no units on cover are already left out of `members`. */
type Aggregate = (members: Scope[], each: Evaluator<Scope>) => Exact;

export function total(members: Scope[], each: Evaluator<Scope>): Exact {
  let sum = Exact.ZERO;
  for (const member of members) {
    const value = asExact(each(member));
    sum = sum.plus(member.weight === Exact.ONE ? value : value.times(member.weight));
  }
  return sum;
}

function some(members: Scope[], name: string): Scope[] {
  if (members.length > 0) return members;
  throw new InputError(`There are no values to take the ${name} of.`);
}

const extreme =
  (name: string, pick: (a: Exact, b: Exact) => Exact): Aggregate =>
  (members, each) =>
    some(members, name)
      .map((member) => asExact(each(member)))
      .reduce((a, b) => pick(a, b));

export const AGGREGATES = new Map<string, Aggregate>([
  ['sum', total],
  ['count', (members, each) => total(members, (member) => (asTruth(each(member)) ? Exact.ONE : Exact.ZERO))],
  ['average', (members, each) => total(members, each).over(total(some(members, 'average'), () => Exact.ONE))],
  [
    'distinct',
    (members, each) => Exact.of(new Set(members.map((member) => labelKey(String(each(member))))).size),
  ],
  ['max', extreme('highest', greatest)],
  ['min', extreme('lowest', least)],
]);

/** With two values or more, `max` and `min` are the ordinary functions. */
export function aggregateIn({ name, args }: Call): Aggregate | undefined {
  return /^(max|min)$/i.test(name) && args.length !== 1 ? undefined : AGGREGATES.get(name.toLowerCase());
}
