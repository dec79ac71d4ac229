import { copyOf, type BorderedMatrix, type Cholesky } from './bordered-matrix.js';
import { INTERCEPT } from './layout.js';
import { predictorOf } from './link.js';
import { marginalStart } from './marginal-start.js';
import { combine, penaliseScore } from './penalty.js';
import { Point } from './point.js';
import type { Coefficients, GlmFit } from './result.js';
import type { System } from './system.js';

const MOST_ITERATIONS = 100;
/** The error that may be left in a predictor. */
const TOLERANCE = 1e-10;
/** The information is used again until the predictors have moved this far from where it was computed. */
const STALE = 0.02;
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
export function solve(system: System, start = marginalStart(system), tolerance = TOLERANCE): Solution {
  const warm = start && iterate(system, begin(system, start), tolerance);
  if (warm?.outcome === 'converged') return warm;
  return iterate(system, begin(system), tolerance);
}

interface Beginning {
  point: Point;
  information: Cholesky;
  /** The information without the penalty, where that is the curvature at the point and not Fisher's. */
  product?: BorderedMatrix;
}

export function begin(system: System, start?: Coefficients): Beginning {
  const coefficients = startingPoint(system, start);
  const point = new Point(system, coefficients);
  if (!start) return { point, information: system.nullInformation };
  const product = system.matrix.crossProduct(system.loss.curvature);
  const information = system.factorise(copyOf(product));
  const { dependent } = system;
  if (dependent.every((column) => coefficients[column] === 0)) return { point, information, product };
  for (const column of dependent) coefficients[column] = 0;
  const moved = new Point(system, coefficients);
  const afresh = system.matrix.crossProduct(system.loss.curvature);
  return { point: moved, information: system.factorise(copyOf(afresh)), product: afresh };
}

/** By column. With no `start`, every mean is the overall one. */
function startingPoint(system: System, start?: Coefficients): Float64Array {
  const coefficients = new Float64Array(system.layout.columnCount);
  coefficients[INTERCEPT] = start?.intercept ?? predictorOf(system.nullMean);
  system.layout.terms.forEach(({ columns, centre }, index) => {
    const given = start?.terms.at(index)?.coefficients;
    if (given?.length !== columns.length) return;
    columns.forEach((column, entry) => {
      if (column >= 0) coefficients[column] = given[entry];
    });
    coefficients[INTERCEPT] += centre * given[0];
  });
  return coefficients;
}

/**
 * Newton's method, with each step halved until the penalised deviance falls. A step leaves an error of about
 * its own size times how far the information was from the truth, which tells when to stop.
 */
function iterate(system: System, beginning: Beginning, tolerance: number): Solution {
  const { matrix, penalty, loss, dependencies } = system;
  const { point } = beginning;
  let { information } = beginning;
  // Fisher's information is not the curvature, so the first is trusted for one step only.
  let drift = beginning.product ? 0 : 1;

  for (let iterations = 1; ; iterations++) {
    const step = information.solve(
      penaliseScore(matrix.transposeTimes(loss.score), penalty, point.coefficients),
    );
    const { largest, ofPositive, ofZeroUpward } = point.consider(step);
    const finish = (outcome: Solution['outcome'], escape?: Float64Array): Solution => {
      return {
        outcome,
        iterations,
        escape,
        coefficients: point.coefficients,
        predictors: point.predictors,
        loss: loss.value,
      };
    };
    // Nothing resists the fall of a cell whose response is zero, so a step that does only that never ends.
    if (largest > 0.1 && Math.max(ofPositive, ofZeroUpward) < STILL && !movesPenalty(system, step))
      return finish('separated', step);
    if (!point.descend(step, Math.min(1, loss.longestMove / ofPositive)) || iterations === MOST_ITERATIONS)
      return finish('stalled');

    drift += largest;
    if (largest * Math.min(drift, 1) < tolerance) {
      return finish(information.dependent.length > dependencies.length ? 'stalled' : 'converged');
    }
    if (drift > STALE) {
      information = system.informationAt(loss.curvature);
      drift = 0;
    }
  }
}

const movesPenalty = ({ penalty }: System, step: Float64Array): boolean =>
  penalty.some(({ combination }) => Math.abs(combine(combination, step)) > STILL);
