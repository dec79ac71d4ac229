import { sumOf } from '../../core/sum-of.js';
import { findRoot } from '../../statistics/root.js';
import { inflateWithin } from '../trend/factor.js';

interface ReportedClaim {
  amount: number;
  /** The most that it can come to. */
  limit: number;
  isOpen: boolean;
}

/** Further than these, a few open claims would be made into something that they are not. */
const [LEAST_FACTOR, MOST_FACTOR] = [0.1, 10];

/**
 * The factors that multiply a period's total by `growth`, with no claim past its limit. Open claims
 * take it all, as far as they can; whatever is left goes to every claim.
 */
export function openClaimFactors(
  claims: readonly ReportedClaim[],
  growth: number,
): { open: number; closed: number } {
  const totalAt = (open: number, closed: number) =>
    sumOf(claims, ({ amount, limit, isOpen }) =>
      inflateWithin(amount, isOpen && amount > 0 ? open : closed, limit),
    );
  const reported = totalAt(1, 1);
  const ultimate = growth * reported;
  if (growth === 1 || reported <= 0) return { open: growth, closed: growth };
  const solve = (total: (factor: number) => number, least: number, most: number) =>
    findRoot((factor) => total(factor) < ultimate, least, most, 1e-13);
  const open = solve((factor) => totalAt(factor, 1), LEAST_FACTOR, MOST_FACTOR);
  if (Math.abs(totalAt(open, 1) - ultimate) < 1e-9 * ultimate) return { open, closed: 1 };
  const closed = solve((factor) => totalAt(open * factor, factor), 0, MOST_FACTOR * growth);
  return { open: open * closed, closed };
}
