// How far a coefficient may move from one band to the next.

const DIFFERENCES = [[1], [-1, 1], [1, -2, 1]];

/** A strength times the sum of the squared differences, of one order, along the bands of some columns. */
export interface BandPenalty {
  firstColumn: number;
  columnCount: number;
  /** 0 shrinks toward nothing, 1 toward a constant, 2 toward a straight line. */
  order: 0 | 1 | 2;
  strength: number;
}

/** Coefficients are laid out band by band, `width` to a band. */
export interface BandLayout {
  bands: number;
  width: number;
}

/** Visits the lower triangle of the penalty's matrix, at a strength of 1. An entry may come in parts. */
export function eachEntry(
  { firstColumn, columnCount, order }: BandPenalty,
  { bands, width }: BandLayout,
  visit: (row: number, column: number, value: number) => void,
): void {
  const weights = DIFFERENCES[order];
  for (let band = 0; band + order < bands; band++) {
    for (let column = firstColumn; column < firstColumn + columnCount; column++) {
      for (let i = 0; i <= order; i++) {
        for (let j = 0; j <= i; j++) {
          visit((band + i) * width + column, (band + j) * width + column, weights[i] * weights[j]);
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
 * by each log strength. The eigenvalues of first differences along a line are known.
 */
export function termDeterminant(size: BandPenalty, change: BandPenalty, bands: number) {
  let [log, bySize] = [0, 0];
  for (let band = 0; band < bands; band++) {
    const eigenvalue = size.strength + change.strength * (2 - 2 * Math.cos((Math.PI * band) / bands));
    log += size.columnCount * Math.log(eigenvalue);
    bySize += (size.columnCount * size.strength) / eigenvalue;
  }
  return { log, slopes: [bySize, size.columnCount * bands - bySize] };
}
