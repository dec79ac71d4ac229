import { InputError } from '../../errors.js';
import { findDependencies, type Dependency } from './aliasing.js';
import type { Cells } from './cells.js';
import { DesignMatrix } from './design-matrix.js';
import type { Family } from './family.js';
import { layOut, type Layout } from './layout.js';
import { fisherWeights, nullMean } from './link.js';
import { penaliseInformation, penaltySquares, type PenaltySquare } from './penalty.js';
import type { Term } from './problem.js';

/** A problem made ready to solve. */
export interface System {
  family: Family;
  cells: Cells;
  layout: Layout;
  matrix: DesignMatrix;
  penalty: PenaltySquare[];
  nullMean: number;
  /** Their columns stay at zero. */
  dependencies: Dependency[];
}

export function buildSystem(family: Family, terms: Term[], cells: Cells): System {
  const mean = nullMean(cells);
  if (!(mean > 0)) throw new InputError('There is nothing to fit: no row has a positive response.');
  const layout = layOut(terms, cells);
  const matrix = new DesignMatrix(layout, cells.count);
  const penalty = penaltySquares(layout, cells.variables);
  // Judged at a constant mean, where a vanishing fitted value cannot pass for a dependency.
  const weights = fisherWeights(family, cells, new Float64Array(cells.count).fill(mean));
  const dependencies = findDependencies(layout, penaliseInformation(matrix.crossProduct(weights), penalty));
  return { family, cells, layout, matrix, penalty, nullMean: mean, dependencies };
}

export const dependentColumns = ({ dependencies }: System): number[] =>
  dependencies.map(({ column }) => column);
