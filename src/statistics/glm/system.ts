import { InputError } from '../../core/errors.js';
import { findDependencies, type Dependency } from './aliasing.js';
import { Cholesky } from './bordered-matrix.js';
import type { Cells } from './cells.js';
import { DesignMatrix } from './design-matrix.js';
import type { Family } from './family.js';
import { layOut, type Layout } from './layout.js';
import { CellLoss, fisherWeight, nullMean } from './link.js';
import { penaliseInformation, termSquares, type PenaltySquare } from './penalty.js';
import type { Term } from './problem.js';

/** A problem made ready to solve. */
export interface System {
  cells: Cells;
  layout: Layout;
  matrix: DesignMatrix;
  penalty: PenaltySquare[];
  loss: CellLoss;
  nullMean: number;
  /** Fisher's information where every mean is `nullMean`. */
  nullInformation: Cholesky;
  /** Their columns stay at zero. */
  dependencies: Dependency[];
}

export function buildSystem(family: Family, terms: Term[], cells: Cells): System {
  const mean = nullMean(cells);
  if (!(mean > 0)) throw new InputError('There is nothing to fit: no row has a positive response.');
  const layout = layOut(terms, cells);
  const matrix = new DesignMatrix(layout, cells.count);
  const penalty = layout.terms.flatMap((placed) => termSquares(placed, cells.variables));
  const information = matrix.crossProduct(cells.weights, fisherWeight(family, mean));
  const nullInformation = new Cholesky(penaliseInformation(information, penalty));
  // Judged at a constant mean, where a vanishing fitted value cannot pass for a dependency.
  const dependencies = findDependencies(layout, nullInformation);
  const loss = new CellLoss(family, cells);
  return { cells, layout, matrix, penalty, loss, nullMean: mean, nullInformation, dependencies };
}

/** Factorises XᵀWX plus the penalty. */
export const informationAt = (
  { matrix, penalty, nullInformation }: System,
  weights: Float64Array,
): Cholesky =>
  new Cholesky(penaliseInformation(matrix.crossProduct(weights), penalty), nullInformation.dependent);
