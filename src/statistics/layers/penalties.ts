// How far a coefficient may move from one band to the next.

const DIFFERENCES = [[1], [-1, 1], [1, -2, 1]];

/** A strength times the sum of the squared differences, of one order, along the bands of some columns. */
export interface BandPenalty {
  firstColumn: number;
  columnCount: number;
  /** 0 shrinks toward nothing, 1 toward a constant, 2 toward a straight line. */
  order: 0 | 1 | 2;
  strength: number;
  /** By band, of the difference that ends there. Omitted: 1. */
  weights?: Float64Array;
}

/** Coefficients are laid out band by band, `width` to a band. */
export interface BandLayout {
  bands: number;
  width: number;
}

/** Visits the lower triangle of the penalty's matrix, at a strength of 1. An entry may come in parts. */
export function eachEntry(
  { firstColumn, columnCount, order, weights }: BandPenalty,
  { bands, width }: BandLayout,
  visit: (row: number, column: number, value: number) => void,
): void {
  const steps = DIFFERENCES[order];
  for (let band = 0; band + order < bands; band++) {
    const weight = weights?.[band + order] ?? 1;
    for (let column = firstColumn; column < firstColumn + columnCount; column++) {
      for (let i = 0; i <= order; i++) {
        for (let j = 0; j <= i; j++) {
          visit((band + i) * width + column, (band + j) * width + column, weight * steps[i] * steps[j]);
        }
      }
    }
  }
}

/** Σ over the penalty's whole matrix of each entry times `at(row, column)`. */
export function weightedSum(
  penalty: BandPenalty,
  layout: BandLayout,
  at: (row: number, column: number) => number,
): number {
  let sum = 0;
  eachEntry(
    penalty,
    layout,
    (row, column, value) => (sum += (row === column ? 1 : 2) * value * at(row, column)),
  );
  return sum;
}

/**
 * For a term's two penalties, of orders 0 and 1: the log determinant of their sum, and its derivative
 * by each log strength.
 */
export function termDeterminant(size: BandPenalty, change: BandPenalty, bands: number) {
  const link = (band: number) =>
    band > 0 && band < bands ? change.strength * (change.weights?.[band] ?? 1) : 0;
  // The matrix is tridiagonal. `rest` is each pivot less its link to the next band, and `slope` its derivative.
  let [log, bySize, rest, slope] = [0, 0, 1, 0];
  for (let band = 0; band < bands; band++) {
    const carried = link(band) / (rest + link(band));
    [rest, slope] = [size.strength + rest * carried, size.strength + slope * carried ** 2];
    log += size.columnCount * Math.log(rest + link(band + 1));
    bySize += (size.columnCount * slope) / (rest + link(band + 1));
  }
  return { log, slopes: [bySize, size.columnCount * bands - bySize] };
}
