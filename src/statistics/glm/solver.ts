import { Cholesky } from './bordered-matrix.js';
import { INTERCEPT } from './layout.js';
import { CellLoss, predictorOf } from './link.js';
import { combine, penaliseInformation, penaliseScore, penaltyLoss } from './penalty.js';
import type { Coefficients, GlmFit } from './result.js';
import { dependentColumns, type System } from './system.js';

const MOST_ITERATIONS = 100;
const MOST_HALVINGS = 60;
/** Newton's method squares its error, so after a step this small the predictors are right to about 1e-10. */
const SETTLED = 1e-5;
/** A change in a predictor that is no more than rounding. */
const STILL = 1e-8;

export interface Solution {
  outcome: GlmFit['outcome'];
  iterations: number;
  /** By column. */
  coefficients: Float64Array;
  /** By cell. */
  predictors: Float64Array;
  /** Half the deviance, less a constant of the cells. */
  loss: number;
  /** After separation, the direction in which the coefficients run off. */
  escape?: Float64Array;
}

/** A warm start only saves time: if it leads nowhere, the solver starts again from the overall mean. */
export function solve(system: System, start?: Coefficients): Solution {
  const warm = start && iterate(system, warmStart(system, start));
  if (warm?.outcome === 'converged') return warm;
  const cold = new Float64Array(system.layout.columnCount);
  cold[INTERCEPT] = predictorOf(system.nullMean);
  return iterate(system, cold);
}

function warmStart(system: System, start: Coefficients): Float64Array {
  const coefficients = new Float64Array(system.layout.columnCount);
  coefficients[INTERCEPT] = start.intercept;
  system.layout.terms.forEach(({ columns, centre }, index) => {
    const given = start.terms.at(index)?.coefficients;
    if (given?.length !== columns.length) return;
    columns.forEach((column, entry) => {
      if (column >= 0) coefficients[column] = given[entry];
    });
    coefficients[INTERCEPT] += centre * given[0];
  });
  for (const column of dependentColumns(system)) coefficients[column] = 0;
  return coefficients;
}

/** Newton's method, with each step halved until the penalised deviance falls. */
function iterate(system: System, start: Float64Array): Solution {
  const { family, cells, matrix, penalty } = system;
  const leftOut = dependentColumns(system);
  const loss = new CellLoss(family, cells);
  const predictors = new Float64Array(cells.count);
  const moves = new Float64Array(cells.count);
  let coefficients = start;
  let iterations = 0;

  const objective = () => loss.value + penaltyLoss(penalty, coefficients);
  const finish = (outcome: Solution['outcome'], escape?: Float64Array): Solution => {
    return { outcome, iterations, coefficients, predictors, loss: loss.value, escape };
  };
  const descend = (step: Float64Array): boolean => {
    const from = coefficients;
    const ceiling = objective() + loss.noise;
    for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      coefficients = from.map((value, column) => value + step[column] / 2 ** halvings);
      loss.evaluate(matrix.times(coefficients, predictors));
      if (objective() <= ceiling) return true;
    }
    return false;
  };

  loss.evaluate(matrix.times(coefficients, predictors));
  while (++iterations < MOST_ITERATIONS) {
    const cholesky = new Cholesky(penaliseInformation(matrix.crossProduct(loss.curvature), penalty), leftOut);
    const step = cholesky.solve(penaliseScore(matrix.transposeTimes(loss.score), penalty, coefficients));
    const { largest, resisted } = measureMoves(system, matrix.times(step, moves));
    const penalised = penalty.some(({ combination }) => Math.abs(combine(combination, step)) > STILL);
    if (largest > 0.1 && resisted < STILL && !penalised) return finish('separated', step);
    if (!descend(step)) break;
    if (largest < SETTLED)
      return finish(cholesky.dependent.length > leftOut.length ? 'stalled' : 'converged');
  }
  return finish('stalled');
}

/**
 * The largest move of any cell's predictor, and the largest that the likelihood resists. Nothing resists the
 * fall of a cell whose response is zero, so a step that does only that can be repeated without end.
 */
function measureMoves({ cells: { weights, totals } }: System, moves: Float64Array) {
  let largest = 0;
  let resisted = 0;
  for (let cell = 0; cell < moves.length; cell++) {
    if (weights[cell] === 0) continue;
    const size = Math.abs(moves[cell]);
    if (size > largest) largest = size;
    if (size > resisted && (moves[cell] > 0 || totals[cell] > 0)) resisted = size;
  }
  return { largest, resisted };
}
