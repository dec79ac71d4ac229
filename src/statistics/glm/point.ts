import { penaltyLoss } from './penalty.js';
import type { System } from './system.js';

const MOST_HALVINGS = 60;

/** The largest changes that a step makes to the cells' predictors. */
interface Moves {
  largest: number;
  /** Among cells with a positive response. */
  ofPositive: number;
  /** Among the other cells, counting rises alone. */
  ofZeroUpward: number;
}

/** Where the search stands. The system's loss is kept evaluated there. */
export class Point {
  predictors: Float64Array;
  private trial: Float64Array;

  constructor(
    private readonly system: System,
    public coefficients: Float64Array,
  ) {
    this.predictors = system.matrix.times(coefficients, new Float64Array(system.cells.count));
    this.trial = new Float64Array(system.cells.count);
    system.loss.evaluate(this.predictors);
  }

  consider(step: Float64Array): Moves {
    const { weights, totals } = this.system.cells;
    const { predictors, trial } = this;
    this.system.matrix.times(this.along(step, 1), trial);
    const moves = { largest: 0, ofPositive: 0, ofZeroUpward: 0 };
    for (let cell = 0; cell < trial.length; cell++) {
      if (weights[cell] === 0) continue;
      const move = trial[cell] - predictors[cell];
      const size = Math.abs(move);
      if (size > moves.largest) moves.largest = size;
      if (size > moves.ofPositive && totals[cell] > 0) moves.ofPositive = size;
      if (move > moves.ofZeroUpward && totals[cell] === 0) moves.ofZeroUpward = move;
    }
    return moves;
  }

  /** Takes a share of the step just considered, halved until it does no harm. False if none will do. */
  descend(step: Float64Array, firstShare: number): boolean {
    const { matrix, loss, penalty } = this.system;
    const ceiling = loss.value + loss.noise + penaltyLoss(penalty, this.coefficients);
    for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      const share = firstShare / 2 ** halvings;
      const coefficients = this.along(step, share);
      loss.evaluate(share === 1 ? this.trial : matrix.times(coefficients, this.trial));
      if (loss.value + penaltyLoss(penalty, coefficients) <= ceiling) {
        [this.coefficients, this.predictors, this.trial] = [coefficients, this.trial, this.predictors];
        return true;
      }
    }
    return false;
  }

  private along(step: Float64Array, share: number): Float64Array {
    return this.coefficients.map((value, column) => value + share * step[column]);
  }
}
