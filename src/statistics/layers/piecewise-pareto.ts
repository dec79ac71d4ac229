import { countUpTo } from '../interpolate.js';
import { growth } from '../size-distributions.js';

/**
 * A distribution whose Pareto shape changes at each of `edges`, so there is one more shape than edges.
 * No Pareto reaches down to nought, so the first band is the exponential that has its shape at the first edge.
 */
export class PiecewisePareto {
  /** These two are at each edge. */
  private readonly survivals: number[] = [];
  private readonly means: number[] = [];

  constructor(
    private readonly edges: readonly number[],
    private readonly shapes: readonly number[],
  ) {
    const { survivals, means } = this;
    survivals.push(this.survivalIn(0, edges[0]));
    means.push(this.limitedMeanIn(0, edges[0]));
    for (let band = 1; band < edges.length; band++) {
      survivals.push(this.survivalIn(band, edges[band]));
      const rise = 1 - shapes[band];
      // The difference saves two calls for each band of each item, and loses its digits only near a shape of 1.
      means.push(
        Math.abs(rise) < 0.01
          ? this.limitedMeanIn(band, edges[band])
          : means[band - 1] +
              Math.max(0, (survivals[band] * edges[band] - survivals[band - 1] * edges[band - 1]) / rise),
      );
    }
  }

  /** P(X > x). */
  survival(x: number): number {
    return x <= 0 ? 1 : this.survivalIn(countUpTo(this.edges, x), x);
  }

  /** E[min(X, x)]. */
  limitedMean(x: number): number {
    return x <= 0 ? 0 : this.limitedMeanIn(countUpTo(this.edges, x), x);
  }

  private survivalIn(band: number, x: number): number {
    const { edges, shapes } = this;
    if (band === 0) return Math.exp((-shapes[0] * x) / edges[0]);
    return this.survivals[band - 1] * Math.exp(-shapes[band] * Math.log(x / edges[band - 1]));
  }

  private limitedMeanIn(band: number, x: number): number {
    const { edges, shapes } = this;
    if (band === 0) return growth(-shapes[0] / edges[0], x);
    const start = edges[band - 1];
    return (
      this.means[band - 1] + this.survivals[band - 1] * start * growth(1 - shapes[band], Math.log(x / start))
    );
  }
}
