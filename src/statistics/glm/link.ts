import { quickExp } from '../exp.js';
import type { Cells } from './cells.js';
import { raise, type Family } from './family.js';

// The link is the logarithm. Everything that the solver needs to know of it, or of the family, is here.

export const predictorOf = Math.log;

/** The loss (half the deviance, less a constant) and its derivatives by each cell's linear predictor. */
export class CellLoss {
  /** Minus the first derivative. */
  readonly score: Float64Array;
  /** The second derivative. It is never negative here, so Newton's method can use it in place of Fisher's. */
  readonly curvature: Float64Array;
  /** The value, and the size of what it was added up from. */
  private readonly sums = new Float64Array(2);

  constructor(
    private readonly family: Family,
    private readonly cells: Pick<Cells, 'count' | 'weights' | 'totals'>,
  ) {
    this.score = new Float64Array(cells.count);
    this.curvature = new Float64Array(cells.count);
  }

  /** Moves to these linear predictors. */
  evaluate(predictors: Float64Array): void {
    const { score, curvature } = this;
    const sums = this.sums.fill(0);
    const { weights, totals } = this.cells;
    const { power } = this.family;
    for (let cell = 0; cell < predictors.length; cell++) {
      if (weights[cell] === 0) continue;
      const predictor = predictors[cell];
      const fitted = power === 2 ? weights[cell] : weights[cell] * quickExp((2 - power) * predictor);
      const observed =
        power === 1 || totals[cell] === 0 ? totals[cell] : totals[cell] * quickExp((1 - power) * predictor);
      score[cell] = observed - fitted;
      curvature[cell] = (2 - power) * fitted + (power - 1) * observed;
      if (power === 1) sums[0] += fitted - observed * predictor;
      else if (power === 2) sums[0] += observed + fitted * predictor;
      else sums[0] += fitted / (2 - power) + observed / (power - 1);
      sums[1] += fitted + observed;
    }
  }

  get value(): number {
    return this.sums[0];
  }

  /** Puts each cell's expected curvature at these means in place of its observed curvature. */
  expectCurvature(means: Float64Array): Float64Array {
    const { family, curvature } = this;
    const { weights } = this.cells;
    for (let cell = 0; cell < means.length; cell++) {
      if (weights[cell] > 0) curvature[cell] = weights[cell] * fisherWeight(family, means[cell]);
    }
    return curvature;
  }

  /** Far above its response a cell's curvature all but vanishes, and Newton's method cannot bring it back. */
  get longestMove(): number {
    return 5 / (this.family.power - 1);
  }

  /** How much of `value` may be rounding. */
  get noise(): number {
    return 1e-11 * (Math.abs(this.value) + this.sums[1]);
  }
}

/** Turns linear predictors into means, in place. */
export function toMeans(predictors: Float64Array): Float64Array {
  for (let index = 0; index < predictors.length; index++) predictors[index] = Math.exp(predictors[index]);
  return predictors;
}

/** A cell's expected curvature, per unit of its weight: what Fisher's information uses. */
export const fisherWeight = ({ power }: Family, mean: number): number => raise(mean, 2 - power);

/** The mean under the intercept alone. */
export function nullMean({ weights, totals }: Cells): number {
  let weight = 0;
  let total = 0;
  for (let cell = 0; cell < weights.length; cell++) {
    weight += weights[cell];
    total += totals[cell];
  }
  return total / weight;
}
