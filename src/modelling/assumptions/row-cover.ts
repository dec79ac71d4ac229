import type { Peril } from '../../book/schema/rate-book.js';
import { termAt, type Claims, type ModelData } from '../data/model-data.js';
import { refuseRows } from '../data/row-faults.js';

/** The terms that each policy row's claims were paid on, as they were written. */
export interface RowCover {
  excess: (row: number) => number;
  limit: (row: number) => number;
  maximumLoss: (row: number) => number;
  /** The most that one claim could be paid. */
  mostPaid: (row: number) => number;
  /** Whether any of them comes from a column. */
  varies: boolean;
  lowestExcess: number;
  /** What the book's rates will be for: the model's cover, or else the widest that the rows had. */
  book: Peril['cover'];
}

/** One odd policy with no excess says nothing of small claims, so the lowest excess is that of this many claims. */
const FEWEST_AT_THE_LOWEST = 10;

export function rowCoverOf({
  data,
  claims,
  cover,
  maximumLoss: maximumFactor,
}: {
  data: ModelData;
  claims: Claims;
  cover?: Peril['cover'];
  maximumLoss?: string;
}): RowCover {
  const reader = (column: Float64Array | undefined, blank: number) => (row: number) =>
    termAt(column, row, blank);
  const maximums =
    maximumFactor === undefined ? undefined : (data.factors.get(maximumFactor) as Float64Array);
  if (maximums) {
    refuseRows(
      data,
      maximumFactor!,
      (row) => maximums[row] <= 0,
      (row) => `A maximum loss cannot be ${maximums[row]}. Correct it, or leave the row out.`,
    );
  }
  const [excess, limit] = [
    reader(data.excess, cover?.excess ?? 0),
    reader(data.limit, cover?.limit ?? Infinity),
  ];
  const maximumLoss = reader(maximums, Infinity);
  const ofClaims = Float64Array.from(claims.rows, excess).sort();
  const lowestExcess = ofClaims[Math.min(FEWEST_AT_THE_LOWEST, ofClaims.length) - 1];
  const highestLimit = data.limit?.reduce((most, _, row) => Math.max(most, limit(row)), 0) ?? limit(0);
  const widest = {
    ...(data.excess && { excess: lowestExcess }),
    ...(data.limit && highestLimit < Infinity && { limit: highestLimit }),
  };
  return {
    excess,
    limit,
    maximumLoss,
    mostPaid: (row) => Math.max(0, Math.min(limit(row), maximumLoss(row) - excess(row))),
    varies: (data.excess ?? data.limit ?? maximums) !== undefined,
    lowestExcess,
    book: Object.keys(widest).length > 0 ? { ...widest, ...cover } : cover,
  };
}
