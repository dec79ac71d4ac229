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
  value = 0;
  /** Σ weight × mean ^ (2 − power). */
  private fittedTotal = 0;
  /** Σ total × mean ^ (1 − power). */
  private observedTotal = 0;

  constructor(
    private readonly family: Family,
    private readonly cells: Cells,
  ) {
    this.score = new Float64Array(cells.count);
    this.curvature = new Float64Array(cells.count);
  }

  /** Moves to these linear predictors. */
  evaluate(predictors: Float64Array): void {
    const { score, curvature } = this;
    const { weights, totals } = this.cells;
    const { power } = this.family;
    let fittedTotal = 0;
    let observedTotal = 0;
    let linear = 0;
    for (let cell = 0; cell < predictors.length; cell++) {
      if (weights[cell] === 0) continue;
      const predictor = predictors[cell];
      const fitted = power === 2 ? weights[cell] : weights[cell] * Math.exp((2 - power) * predictor);
      const observed =
        power === 1 || totals[cell] === 0 ? totals[cell] : totals[cell] * Math.exp((1 - power) * predictor);
      score[cell] = observed - fitted;
      curvature[cell] = (2 - power) * fitted + (power - 1) * observed;
      fittedTotal += fitted;
      observedTotal += observed;
      linear += (power === 1 ? observed : fitted) * predictor;
    }
    this.fittedTotal = fittedTotal;
    this.observedTotal = observedTotal;
    this.value =
      (power === 2 ? linear : fittedTotal / (2 - power)) +
      (power === 1 ? -linear : observedTotal / (power - 1));
  }

  /** How much of `value` may be rounding. */
  get noise(): number {
    return 1e-11 * (Math.abs(this.value) + this.fittedTotal + this.observedTotal);
  }
}

/** Each cell's expected curvature: the weights of Fisher's information. */
export function fisherWeights({ power }: Family, { weights }: Cells, means: Float64Array): Float64Array {
  const fisher = new Float64Array(means.length);
  for (let cell = 0; cell < fisher.length; cell++) {
    if (weights[cell] > 0) fisher[cell] = weights[cell] * raise(means[cell], 2 - power);
  }
  return fisher;
}

export function meansOf(predictors: Float64Array): Float64Array {
  const means = new Float64Array(predictors.length);
  for (let index = 0; index < means.length; index++) means[index] = Math.exp(predictors[index]);
  return means;
}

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
