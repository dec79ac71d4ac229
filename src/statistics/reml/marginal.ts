// What the data say of one term of a fit, once the other terms have had their share.
import { BandMatrix } from '../band-matrix.js';
import type { Cholesky } from '../glm/bordered-matrix.js';
import { addSquares, type LonePenalty, type LoneTerm } from './lone-term.js';

/** A term with more columns is taken with the others held still: that costs size and not size³. */
const MOST_JOINT_COLUMNS = 250;

/** Newton's quadratic at some coefficients. */
export interface Quadratic {
  /** With the penalty. */
  information: Cholesky;
  /** Without it. */
  diagonal: Float64Array;
  /** Where the penalised quadratic is greatest. */
  target: Float64Array;
}

export function marginalOf(
  { information, diagonal, target }: Quadratic,
  columns: number[],
  penalties: LonePenalty[],
): Omit<LoneTerm, 'dispersion'> {
  const size = columns.length;
  const coefficients = Float64Array.from(columns, (column) => target[column]);
  if (size > MOST_JOINT_COLUMNS || columns[0] >= information.matrix.denseCount) {
    const own = new BandMatrix(size, 0);
    columns.forEach((column, at) => own.add(at, at, diagonal[column]));
    const score = coefficients.map((value, at) => value * diagonal[columns[at]]);
    for (const { squares, strength } of penalties) {
      for (const { combination } of squares) {
        const pull = combination.reduce((sum, [at, multiple]) => sum + multiple * coefficients[at], 0);
        for (const [at, multiple] of combination) score[at] += strength * pull * multiple;
      }
    }
    return { information: own, score };
  }

  const covariance = new BandMatrix(size, size - 1);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++)
      covariance.add(row, column, information.denseCovariance(columns[row], columns[column]));
  }
  const precision = covariance.factorise().inverse();
  for (const { squares, strength } of penalties) addSquares(precision, squares, -strength);
  return { information: precision, score: covariance.solve(coefficients) };
}
