// The insurer's total claims in a term. Under a retention it pays the greater of two sums: the part of each
// claim above `perClaim`, and all the claims less the `aggregate`.
import { compoundOf, type Compound, type CompoundPart } from '../statistics/compound.js';
import { findRoot } from '../statistics/root.js';

export class InsurerClaims {
  /** Each sum, and what is taken off it. */
  private readonly sums: [Compound, number][] = [];

  constructor(
    parts: readonly CompoundPart[],
    { perClaim = Infinity, aggregate = Infinity }: { perClaim?: number; aggregate?: number } = {},
  ) {
    if (aggregate < Infinity || perClaim === Infinity)
      this.sums.push([compoundOf(parts), aggregate < Infinity ? aggregate : 0]);
    if (perClaim === Infinity) return;
    const above = parts.map((part) => ({
      ...part,
      largest: Math.max(0, part.largest - perClaim),
      limitedMean: (size: number) =>
        Math.max(0, part.limitedMean(size + perClaim) - part.limitedMean(perClaim)),
    }));
    this.sums.push([compoundOf(above), 0]);
  }

  /** The expected part above an amount. With both kinds of retention it may be higher, by as much as `doubt`. */
  above(amount: number): { cost: number; doubt: number } {
    const costs = this.sums.map(([sum, less]) => Math.max(0, sum.mean - sum.limitedMean(amount + less)));
    return { cost: Math.max(...costs), doubt: costs.length > 1 ? Math.min(...costs) : 0 };
  }

  /** The two sums rise together, so taking them as independent can only overstate a bad year. */
  cdf(amount: number): number {
    return amount < 0 ? 0 : this.sums.reduce((chance, [sum, less]) => chance * sum.cdf(amount + less), 1);
  }

  quantile(probability: number): number {
    if (this.cdf(0) >= probability) return 0;
    let high = Math.max(1, ...this.sums.map(([sum]) => sum.mean));
    while (this.cdf(high) < probability && high < 1e15) high *= 2;
    return findRoot((amount) => this.cdf(amount) < probability, 0, high, 1e-7 * high);
  }

  isAccurate(amount: number): boolean {
    return this.sums.every(([sum, less]) => sum.isAccurate(amount + less));
  }
}
