// What a book keeps beyond the days that have run, when it is the insured who cancels.
import { shareOf, toMoney, type Money } from '../../actuarial/money.js';
import { asNumber } from '../../book/expression/values.js';
import { dayNumber, termInYears, yearEnd } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { ourPart } from './charged.js';
import type { PolicyInForce } from './terms-in-force.js';

/** The share of the term's premium that the short-rate rule keeps. It has no say on the first day, or after the first year. */
export function shortRateShare(
  { compiled, risk, expiry }: PolicyInForce,
  daysInForce: number,
): number | undefined {
  const start = dayNumber(risk.inception);
  const daysInYear = yearEnd(start) + 1 - start;
  if (!compiled.shortRate || daysInForce === 0 || daysInForce >= daysInYear) return undefined;
  const scope = new Map([
    ['daysInForce', daysInForce],
    ['elapsed', daysInForce / daysInYear],
  ]);
  const share = asNumber(compiled.shortRate.evaluate(scope));
  if (share < 0 || share > 1) {
    throw new InputError(
      `After ${daysInForce} days the book's short-rate rule keeps ${share} of the premium. It must be a share, from 0 to 1.`,
    );
  }
  return Math.min(1, share / termInYears(start, dayNumber(expiry)));
}

export function minimumEarned({ compiled: { pricing, digits }, risk, bound }: PolicyInForce): Money {
  const { share = 0, amount = 0 } = pricing.cancellation?.minimumEarned ?? {};
  return Math.max(shareOf(toMoney(bound, digits), share), ourPart(amount, risk, { digits }));
}
