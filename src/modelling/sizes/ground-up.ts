// Claims as insurers hold them, net of an excess and up to a limit, as ground-up losses.
import { tiedLargestWarnings } from '../../actuarial/large-claims/tail-warnings.js';
import type { SizeSample } from '../../statistics/layers/cells.js';
import { sizeOf } from '../assumptions/restate.js';
import type { RowCover } from '../assumptions/row-cover.js';
import { pick, rowsWhere, type Claims } from '../data/model-data.js';

/** The positive claims, each with its place among all the claims and its policy row. */
export interface GroundUpLosses extends SizeSample {
  claims: Int32Array;
  rows: Int32Array;
  /** Where each would have been censored. */
  bound: Float64Array;
}

/** Amounts are rounded, so a claim this near its limit was paid at it. */
export const AT_THE_LIMIT = 0.9995;

/** `trend` brings each claim, and the terms that it was paid on, to the money of the cost date. */
export function groundUpLosses(
  all: Claims,
  cover: RowCover,
  trend: (claim: number) => number,
): GroundUpLosses {
  const claims = rowsWhere(all.rows.length, (claim) => all.amounts[claim] > 0);
  const rows = pick(all.rows, claims);
  const [from, to, bound] = [0, 1, 2].map(() => new Float64Array(claims.length));
  const isCensored = new Uint8Array(claims.length);
  claims.forEach((claim, at) => {
    const [excess, mostPaid, paid, factor] = [
      cover.excess(rows[at]),
      cover.mostPaid(rows[at]),
      sizeOf(all, claim),
      trend(claim),
    ];
    from[at] = excess * factor;
    to[at] = (excess + paid) * factor;
    bound[at] = (excess + mostPaid) * factor;
    isCensored[at] = Number(paid >= AT_THE_LIMIT * mostPaid);
  });
  return { claims, rows, from, to, bound, isCensored };
}

/** What was paid of one loss between two ground-up amounts. */
export const paidOfLoss = ({ from, to }: GroundUpLosses, at: number, low: number, high: number): number =>
  Math.max(0, Math.min(to[at], high) - Math.max(from[at], low));

/** Claims that an unstated limit held down would be taken for the end of the tail. */
export function unstatedLimitWarnings(
  claims: Claims,
  { claims: positions, isCensored }: GroundUpLosses,
): string[] {
  const exact = pick(
    claims.amounts,
    positions.filter((_, at) => !isCensored[at]),
  );
  const largest = exact.reduce((most, amount) => Math.max(most, amount), 0);
  return tiedLargestWarnings(exact.filter((amount) => amount === largest).length, largest);
}
