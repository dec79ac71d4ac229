import { changedRisk } from '../../../src/pricing/policy/mid-term-risk.js';
import { priceCancellation, priceChange } from '../../../src/pricing/policy/mid-term.js';
import { pricedTerms } from '../priced-terms.js';

/**
 * A policy for 2027 that takes one change after another. Where `boundOn` is given, its premium came from
 * that book, which stands for an engine that priced `book` differently.
 */
export async function runningPolicy(risk, book, boundOn = book) {
  const { compiled } = await pricedTerms(risk, book);
  const { premium } = await pricedTerms(risk, boundOn);
  const policy = {
    compiled,
    risk,
    premium,
    expiry: '2027-12-31',
    bound: premium.quoted,
    movements: [],
    earlier: [],
  };
  return {
    policy,
    cancel: (effective) => priceCancellation(policy, effective),
    async change(given, effective) {
      const terms = await pricedTerms(changedRisk(policy, given).risk, book);
      const movement = priceChange(policy, terms, effective);
      policy.earlier.push({ risk: policy.risk, premium: policy.premium });
      policy.movements.push(movement);
      Object.assign(policy, terms);
      return movement;
    },
  };
}

/** The first day of each fifth of 2027, which is 73 days. */
export const FIFTHS = ['2027-01-01', '2027-03-15', '2027-05-27', '2027-08-08', '2027-10-20'];

/** In pennies, all that the movements charged for cover. */
export const coverCharged = (movements) =>
  movements.reduce((sum, { premium, movementCost }) => sum + Math.round((premium - movementCost) * 100), 0);
