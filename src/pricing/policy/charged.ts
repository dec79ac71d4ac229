// What a policy has been charged, which a later release may price differently. A movement is measured
// with both of its sides on the engine of the day, and that measure is applied to these amounts.
import { shareOf, toMoney, type Money } from '../../actuarial/money.js';
import { sumOf } from '../../core/sum-of.js';
import type { Movement } from '../schema/movement.js';
import type { Risk } from '../schema/risk.js';
import type { PolicyInForce } from './terms-in-force.js';

export interface Charged {
  amount: Money;
  /** Measured returns that were not paid, since less than that had been charged. Later increases use them up. */
  unreturned: Money;
}

/** Of an amount that a book or a risk states at 100%. */
export const ourPart = (amount: number, { share = 1 }: Risk, { digits }: { digits: number }): Money =>
  shareOf(toMoney(amount, digits), share);

type Sides = { before: number; after: number };

const moved = ({ before, after }: Sides, digits: number) => toMoney(after, digits) - toMoney(before, digits);

/** What a movement charged beyond its measure. */
const overMeasure = ({ repriced, ...sides }: Sides & { repriced?: Sides }, digits: number) =>
  repriced ? moved(sides, digits) - moved(repriced, digits) : 0;

/** The full-term premium of the terms in force. */
export const chargedFullTerm = ({ compiled: { digits }, bound, movements }: PolicyInForce): Charged => ({
  amount: toMoney(movements.at(-1)?.after ?? bound, digits),
  unreturned: movements.reduce((sum, each) => (each.repriced ? sum + overMeasure(each, digits) : 0), 0),
});

/** The premium for the whole term with every change so far, but without their fees. */
export function chargedForTerm({ compiled: { digits }, bound, movements }: PolicyInForce): Charged {
  const minor = (amount: number) => toMoney(amount, digits);
  const over = (each: Movement) =>
    each.combined
      ? overMeasure(each.combined, digits)
      : toMoney((overMeasure(each, digits) * each.days) / each.termDays, 0);
  return {
    amount:
      minor(bound) +
      sumOf(
        movements,
        (each) => minor(each.proRata) + minor(each.shortRate ?? 0) + minor(each.minimumRetained),
      ),
    unreturned: movements.reduce((sum, each) => ((each.combined ?? each).repriced ? sum + over(each) : 0), 0),
  };
}

/** The amount once a measured difference is applied to it. A return stops at `floor`. */
export function afterMove({ amount, unreturned }: Charged, difference: Money, floor: () => Money): Money {
  if (difference === 0) return amount;
  return Math.max(amount - unreturned + difference, difference > 0 ? amount : Math.min(amount, floor()));
}
