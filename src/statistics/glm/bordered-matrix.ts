/**
 * A symmetric matrix whose columns from `denseCount` on meet each other only on the diagonal, as one
 * factor's levels do. That block is never stored, so a factor of thousands of levels costs little.
 */
export interface BorderedMatrix {
  denseCount: number;
  diagonal: Float64Array;
  /** A row for every column, `denseCount` wide. Where (i, j) and (j, i) both exist, the value is their sum. */
  offDiagonal: Float64Array;
}

/** Pairs of a column and its multiple. */
export type SparseVector = [column: number, multiple: number][];

/** A column with less than this share of its square left unexplained by the others depends on them. */
const DEPENDENT = 1e-10;

export const borderedMatrix = (size: number, denseCount: number): BorderedMatrix => ({
  denseCount,
  diagonal: new Float64Array(size),
  offDiagonal: new Float64Array(size * denseCount),
});

/** One of the dense columns, in full. */
export function columnOf(
  { denseCount, diagonal, offDiagonal }: BorderedMatrix,
  column: number,
): Float64Array {
  return diagonal.map((value, row) => {
    if (row === column) return value;
    return (
      offDiagonal[row * denseCount + column] + (row < denseCount ? offDiagonal[column * denseCount + row] : 0)
    );
  });
}

/**
 * Cholesky's factorisation of the Schur complement of the diagonal block. A column that depends on those
 * before it is left out, and is zero in every solution. Library routines fail on such a column instead.
 */
export class Cholesky {
  readonly dependent: number[] = [];
  private readonly lower: Float64Array;
  /** One over each pivot; zero for a column left out. */
  private readonly reciprocals: Float64Array;

  constructor(
    readonly matrix: BorderedMatrix,
    leftOut: number[] = [],
  ) {
    const { denseCount, diagonal } = matrix;
    this.reciprocals = diagonal.map((value, column) => (column >= denseCount && value > 0 ? 1 / value : 0));
    this.lower = this.schurComplement();
    const skipped = new Set(leftOut);
    for (let row = 0; row < denseCount; row++) {
      const entries = this.lower.subarray(row * denseCount, row * denseCount + row);
      this.substituteForward(entries);
      const pivot = this.lower[row * denseCount + row] - dot(entries, 0, entries, 0, row);
      if (pivot > DEPENDENT * diagonal[row] && !skipped.has(row))
        this.reciprocals[row] = 1 / Math.sqrt(pivot);
      else this.dependent.push(row);
    }
  }

  solve(vector: Float64Array): Float64Array {
    const { denseCount, offDiagonal } = this.matrix;
    const solution = vector.slice();
    const dense = solution.subarray(0, denseCount);
    for (let column = denseCount; column < vector.length; column++)
      this.eliminate(dense, column, vector[column]);
    this.substituteForward(dense);
    for (let row = denseCount - 1; row >= 0; row--) {
      dense[row] *= this.reciprocals[row];
      addMultiple(dense, 0, -dense[row], this.lower, row * denseCount, row);
    }
    for (let column = denseCount; column < vector.length; column++) {
      const explained = dot(offDiagonal, column * denseCount, dense, 0, denseCount);
      solution[column] = (vector[column] - explained) * this.reciprocals[column];
    }
    return solution;
  }

  /** vᵀ M⁻¹ v: the variance of a combination of coefficients, when M is their information. */
  inverseForm(vector: SparseVector): number {
    const dense = new Float64Array(this.matrix.denseCount);
    let form = 0;
    for (const [column, multiple] of vector) {
      if (column < dense.length) {
        dense[column] += multiple;
      } else {
        form += multiple * multiple * this.reciprocals[column];
        this.eliminate(dense, column, multiple);
      }
    }
    this.substituteForward(dense);
    return form + dot(dense, 0, dense, 0, dense.length);
  }

  private schurComplement(): Float64Array {
    const { denseCount, diagonal, offDiagonal } = this.matrix;
    const lower = new Float64Array(denseCount * denseCount);
    for (let row = 0; row < denseCount; row++) {
      for (let column = 0; column < row; column++) {
        lower[row * denseCount + column] =
          offDiagonal[row * denseCount + column] + offDiagonal[column * denseCount + row];
      }
      lower[row * denseCount + row] = diagonal[row];
    }
    for (let level = denseCount; level < diagonal.length; level++) {
      const start = level * denseCount;
      for (let row = 0; row < denseCount; row++) {
        const multiple = offDiagonal[start + row] * this.reciprocals[level];
        if (multiple !== 0) addMultiple(lower, row * denseCount, -multiple, offDiagonal, start, row + 1);
      }
    }
    return lower;
  }

  private eliminate(dense: Float64Array, column: number, value: number): void {
    const { denseCount, offDiagonal } = this.matrix;
    addMultiple(dense, 0, -value * this.reciprocals[column], offDiagonal, column * denseCount, denseCount);
  }

  private substituteForward(vector: Float64Array): void {
    const { denseCount } = this.matrix;
    let first = 0;
    while (first < vector.length && vector[first] === 0) first++;
    for (let row = first; row < vector.length; row++) {
      const explained = dot(this.lower, row * denseCount + first, vector, first, row - first);
      vector[row] = (vector[row] - explained) * this.reciprocals[row];
    }
  }
}

function dot(left: Float64Array, leftStart: number, right: Float64Array, rightStart: number, length: number) {
  let total = 0;
  for (let index = 0; index < length; index++) total += left[leftStart + index] * right[rightStart + index];
  return total;
}

export function addMultiple(
  to: Float64Array,
  toStart: number,
  multiple: number,
  from: Float64Array,
  fromStart: number,
  length: number,
): void {
  for (let index = 0; index < length; index++) to[toStart + index] += multiple * from[fromStart + index];
}
