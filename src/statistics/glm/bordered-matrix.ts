import { BandMatrix } from '../band-matrix.js';

/**
 * A symmetric matrix whose columns from `denseCount` on meet each other only on the diagonal, as one
 * factor's levels do. That block is never stored, so a factor of thousands of levels costs little.
 */
export interface BorderedMatrix {
  denseCount: number;
  diagonal: Float64Array;
  /** A row for every column, `denseCount` wide. Where (i, j) and (j, i) both exist, the value is their sum. */
  offDiagonal: Float64Array;
  /** Where a penalty ties some of that block's columns together. They lie near its diagonal. */
  links: [row: number, column: number, value: number][];
}

/** Pairs of a column and its multiple. */
export type SparseVector = [column: number, multiple: number][];

/** A column with less than this share of its square left unexplained by the others depends on them. */
const DEPENDENT = 1e-10;

export const borderedMatrix = (size: number, denseCount: number): BorderedMatrix => ({
  denseCount,
  diagonal: new Float64Array(size),
  offDiagonal: new Float64Array(size * denseCount),
  links: [],
});

export const copyOf = ({ denseCount, diagonal, offDiagonal, links }: BorderedMatrix): BorderedMatrix => ({
  denseCount,
  diagonal: diagonal.slice(),
  offDiagonal: offDiagonal.slice(),
  links: links.slice(),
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
  /** The factor of a block with links. `rows` are divided by it, which leaves the block the identity. */
  private readonly band?: BandMatrix;
  private readonly rows: Float64Array;
  private bandInverse?: { within: BandMatrix; rows: Float64Array };
  private readonly whitened: Float64Array[];

  constructor(
    readonly matrix: BorderedMatrix,
    leftOut: number[] = [],
  ) {
    const { denseCount, diagonal } = matrix;
    this.reciprocals = diagonal.map((value, column) => (column >= denseCount && value > 0 ? 1 / value : 0));
    this.whitened = Array<Float64Array>(diagonal.length);
    this.rows = matrix.offDiagonal;
    if (matrix.links.length > 0) {
      this.band = bandOf(matrix).factorise();
      this.rows = this.rows.slice();
      this.band.forward(this.rows.subarray(denseCount * denseCount), denseCount);
      this.reciprocals.fill(1, denseCount);
    }
    this.lower = this.schurComplement();
    const skipped = new Set(leftOut);
    for (let row = 0; row < denseCount; row++) {
      const group = row - (row % 4);
      const isWhole = group + 4 <= denseCount;
      if (isWhole && row === group) this.substituteFour(this.lower, row * denseCount, 0, row);
      const entries = this.lower.subarray(row * denseCount, row * denseCount + row);
      this.substituteForward(entries, isWhole ? group : 0);
      const pivot = this.lower[row * denseCount + row] - dot(entries, 0, entries, 0, row);
      if (pivot > DEPENDENT * diagonal[row] && !skipped.has(row))
        this.reciprocals[row] = 1 / Math.sqrt(pivot);
      else this.dependent.push(row);
    }
  }

  solve(vector: Float64Array): Float64Array {
    const { denseCount } = this.matrix;
    const solution = vector.slice();
    this.band?.forward(solution.subarray(denseCount));
    const dense = solution.subarray(0, denseCount);
    for (let column = denseCount; column < vector.length; column++)
      this.eliminate(dense, column, solution[column]);
    this.substituteForward(dense);
    for (let row = denseCount - 1; row >= 0; row--) {
      dense[row] *= this.reciprocals[row];
      addMultiple(dense, 0, -dense[row], this.lower, row * denseCount, row);
    }
    for (let column = denseCount; column < vector.length; column++) {
      const explained = dot(this.rows, column * denseCount, dense, 0, denseCount);
      solution[column] = (solution[column] - explained) * this.reciprocals[column];
    }
    this.band?.backward(solution.subarray(denseCount));
    return solution;
  }

  /**
   * vᵀ M⁻¹ v: the variance of a combination of coefficients, when M is their information. Any two of its
   * columns in a block with links must be linked.
   */
  inverseForm(vector: SparseVector): number {
    const { denseCount } = this.matrix;
    const dense = new Float64Array(denseCount);
    let form = 0;
    for (const [column, multiple] of vector) {
      addMultiple(dense, 0, multiple, this.whiten(column), 0, denseCount);
      if (column < denseCount) continue;
      if (!this.band) form += multiple * multiple * this.reciprocals[column];
      else {
        for (const [other, by] of vector.filter(([each]) => each >= denseCount))
          form += multiple * by * this.invertBand().within.get(column - denseCount, other - denseCount);
      }
    }
    return form + dot(dense, 0, dense, 0, denseCount);
  }

  /** An entry of M⁻¹, among the dense columns. */
  denseCovariance(row: number, column: number): number {
    const first = Math.max(row, column);
    return dot(this.whiten(row), first, this.whiten(column), first, this.matrix.denseCount - first);
  }

  private invertBand() {
    const { denseCount } = this.matrix;
    return (this.bandInverse ??= {
      within: this.band!.inverse(),
      rows: this.band!.backward(this.rows.slice(denseCount * denseCount), denseCount),
    });
  }

  /** A column's unit vector, brought into the dense columns and divided by their factor. */
  private whiten(column: number): Float64Array {
    if (this.whitened[column]) return this.whitened[column];
    const { denseCount } = this.matrix;
    if (column >= denseCount && !this.band) {
      // Such a column is seldom asked for twice, and there may be very many.
      const dense = new Float64Array(denseCount);
      this.eliminate(dense, column, 1);
      this.substituteForward(dense);
      return dense;
    }
    const first = column - (column % 4);
    const four = new Float64Array(4 * denseCount);
    for (let each = first; each < Math.min(first + 4, this.reciprocals.length); each++) {
      const dense = four.subarray((each - first) * denseCount, (each - first + 1) * denseCount);
      if (each < denseCount) dense[each] = 1;
      else if (!this.band) break;
      else addMultiple(dense, 0, -1, this.invertBand().rows, (each - denseCount) * denseCount, denseCount);
      this.whitened[each] = dense;
    }
    this.substituteFour(four, 0, first + 4 <= denseCount ? first : 0, denseCount);
    return this.whitened[column];
  }

  private schurComplement(): Float64Array {
    const { denseCount, diagonal } = this.matrix;
    const offDiagonal = this.rows;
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
    const { denseCount } = this.matrix;
    addMultiple(dense, 0, -value * this.reciprocals[column], this.rows, column * denseCount, denseCount);
  }

  /** Four vectors that lie end to end, from `first` to `end`. Two rows at a time share what they read. */
  private substituteFour(vectors: Float64Array, a: number, first: number, end: number): void {
    const { lower, reciprocals } = this;
    const { denseCount } = this.matrix;
    const b = a + denseCount;
    const c = b + denseCount;
    const d = c + denseCount;
    const finish = (at: number, row: number, sum: number, nextSum: number) => {
      const value = (vectors[at + row] = (vectors[at + row] - sum) * reciprocals[row]);
      if (row + 1 === end) return;
      const explained = nextSum + lower[(row + 1) * denseCount + row] * value;
      vectors[at + row + 1] = (vectors[at + row + 1] - explained) * reciprocals[row + 1];
    };
    for (let row = first; row < end; row += 2) {
      const start = row * denseCount;
      const next = row + 1 < end ? start + denseCount : start;
      let sumA = 0;
      let sumB = 0;
      let sumC = 0;
      let sumD = 0;
      let nextA = 0;
      let nextB = 0;
      let nextC = 0;
      let nextD = 0;
      for (let at = first; at < row; at++) {
        const factor = lower[start + at];
        const below = lower[next + at];
        const ofA = vectors[a + at];
        const ofB = vectors[b + at];
        const ofC = vectors[c + at];
        const ofD = vectors[d + at];
        sumA += factor * ofA;
        sumB += factor * ofB;
        sumC += factor * ofC;
        sumD += factor * ofD;
        nextA += below * ofA;
        nextB += below * ofB;
        nextC += below * ofC;
        nextD += below * ofD;
      }
      finish(a, row, sumA, nextA);
      finish(b, row, sumB, nextB);
      finish(c, row, sumC, nextC);
      finish(d, row, sumD, nextD);
    }
  }

  /** The entries before `done` are left as they are. */
  private substituteForward(vector: Float64Array, done = 0): void {
    const { denseCount } = this.matrix;
    let first = 0;
    while (first < vector.length && vector[first] === 0) first++;
    for (let row = Math.max(first, done); row < vector.length; row++) {
      const explained = dot(this.lower, row * denseCount + first, vector, first, row - first);
      vector[row] = (vector[row] - explained) * this.reciprocals[row];
    }
  }
}

function bandOf({ denseCount, diagonal, links }: BorderedMatrix): BandMatrix {
  const width = links.reduce((most, [row, column]) => Math.max(most, Math.abs(row - column)), 0);
  const band = new BandMatrix(diagonal.length - denseCount, width);
  diagonal.subarray(denseCount).forEach((value, at) => band.add(at, at, value));
  for (const [row, column, value] of links)
    band.add(Math.max(row, column) - denseCount, Math.min(row, column) - denseCount, value);
  return band;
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
