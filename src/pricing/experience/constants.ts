import type { CompiledBook } from '../../book/compile/book.js';
import type { Credibility } from '../../book/schema/assumptions.js';
import type { FrequencyUncertainty, PerilCost } from '../exposure/peril-cost.js';

/** Pooled perils take the book's constants, or failing those the constants of the peril with most claims. */
export function credibilityOf({ book }: CompiledBook, costs: PerilCost[]): Credibility | undefined {
  const own = costs.toSorted((a, b) => b.claimCount - a.claimCount)[0].peril.definition.credibility;
  return costs.length === 1 ? (own ?? book.credibility) : (book.credibility ?? own);
}

/** A constant k says that true frequencies are gamma-distributed. Each claim that is credited narrows that. */
export function frequencyUncertaintyOf(
  credibility: Credibility = {},
  creditedClaims: number,
): FrequencyUncertainty | null {
  const { method = 'frequency-severity' } = credibility;
  const k =
    method === 'frequency-severity'
      ? credibility.frequency?.k
      : method === 'buhlmann-straub'
        ? credibility.k
        : undefined;
  return k === undefined ? null : { size: k + creditedClaims };
}
