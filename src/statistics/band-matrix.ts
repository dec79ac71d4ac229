/**
 * A symmetric positive-definite matrix with nothing further than `width` from its diagonal. Its
 * factorisation, and the part of its inverse within that band, cost size × width² and not size³.
 */
export class BandMatrix {
  private readonly entries: Float64Array;
  /** By row, the first column that the factor fills. Most rows of a map's matrix are far short of `width`. */
  private readonly firsts: Int32Array;

  constructor(
    readonly size: number,
    private readonly width: number,
  ) {
    this.entries = new Float64Array(size * (width + 1));
    this.firsts = new Int32Array(size).map((_, row) => row);
  }

  /** A row's entries lie side by side, and end with its diagonal. */
  private rowStart(row: number): number {
    return (row + 1) * this.width;
  }

  get(row: number, column: number): number {
    return this.entries[row >= column ? this.rowStart(row) + column : this.rowStart(column) + row];
  }

  /** Adds to (row, column) and its mirror image. `column` is at most `row`. */
  add(row: number, column: number, value: number): void {
    this.entries[this.rowStart(row) + column] += value;
    if (column < this.firsts[row]) this.firsts[row] = column;
  }

  /** A copy, with room for entries as far as `width` from the diagonal. */
  widened(width: number): BandMatrix {
    const copy = new BandMatrix(this.size, Math.max(width, this.width));
    for (let row = 0; row < this.size; row++) {
      for (let column = this.firsts[row]; column <= row; column++)
        copy.add(row, column, this.get(row, column));
    }
    return copy;
  }

  /** Becomes its own Cholesky factor, which the methods below need. */
  factorise(): this {
    const { entries, firsts } = this;
    for (let row = 0; row < this.size; row++) {
      const [start, first] = [this.rowStart(row), firsts[row]];
      for (let column = first; column <= row; column++) {
        const other = this.rowStart(column);
        let left = entries[start + column];
        for (let at = Math.max(first, firsts[column]); at < column; at++)
          left -= entries[start + at] * entries[other + at];
        entries[start + column] = column === row ? Math.sqrt(left) : left / entries[other + column];
      }
    }
    return this;
  }

  logDeterminant(): number {
    let sum = 0;
    for (let row = 0; row < this.size; row++) sum += 2 * Math.log(this.get(row, row));
    return sum;
  }

  solve(vector: Float64Array): Float64Array {
    return this.backward(this.forward(vector.slice()));
  }

  /** Divides by the factor, in place. `values` has `count` to a row. */
  forward(values: Float64Array, count = 1): Float64Array {
    const { entries, firsts } = this;
    for (let row = 0; row < this.size; row++) {
      const start = this.rowStart(row);
      for (let at = firsts[row]; at < row; at++)
        subtractRow(values, row * count, entries[start + at], at * count, count);
      for (let each = row * count; each < (row + 1) * count; each++) values[each] /= entries[start + row];
    }
    return values;
  }

  /** The same by the factor's transpose. */
  backward(values: Float64Array, count = 1): Float64Array {
    const { entries, firsts } = this;
    for (let row = this.size - 1; row >= 0; row--) {
      const start = this.rowStart(row);
      for (let each = row * count; each < (row + 1) * count; each++) values[each] /= entries[start + row];
      for (let at = firsts[row]; at < row; at++)
        subtractRow(values, at * count, entries[start + at], row * count, count);
    }
    return values;
  }

  /** The entries of the inverse that lie where the factor's do, by Takahashi's recursion. */
  inverse(): BandMatrix {
    const { size, width, firsts } = this;
    const inverse = new BandMatrix(size, width);
    const { entries } = inverse;
    const [factors, sums] = [new Float64Array(width), new Float64Array(width)];
    // The rows below a column that reach it.
    const below = new Int32Array(width);
    for (let column = size - 1; column >= 0; column--) {
      const pivot = this.get(column, column);
      let count = 0;
      for (let row = column + 1; row <= Math.min(size - 1, column + width); row++) {
        if (firsts[row] > column) continue;
        below[count] = row;
        factors[count++] = this.get(row, column) / pivot;
      }
      sums.fill(0);
      for (let row = 0; row < count; row++) {
        const [start, factor] = [inverse.rowStart(below[row]), factors[row]];
        let sum = entries[start + below[row]] * factor;
        for (let at = 0; at < row; at++) {
          const entry = entries[start + below[at]];
          sum += entry * factors[at];
          sums[at] += entry * factor;
        }
        sums[row] += sum;
      }
      let diagonal = 1 / pivot ** 2;
      for (let at = 0; at < count; at++) {
        inverse.add(below[at], column, -sums[at]);
        diagonal += sums[at] * factors[at];
      }
      inverse.add(column, column, diagonal);
    }
    return inverse;
  }
}

function subtractRow(values: Float64Array, to: number, multiple: number, from: number, count: number): void {
  if (multiple !== 0)
    for (let each = 0; each < count; each++) values[to + each] -= multiple * values[from + each];
}
