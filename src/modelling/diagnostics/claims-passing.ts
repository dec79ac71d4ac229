// Claims that were cut off by their own terms cannot be set against one curve. They can be set against what
// the book expects of the same rows on the same terms.
import type { Peril } from '../../book/schema/rate-book.js';
import { fewRoundNumbers } from '../../statistics/round-numbers.js';
import { rowCoverOf } from '../assumptions/row-cover.js';
import { total } from '../data/model-data.js';
import type { PerilDetail } from '../fit/fit-result.js';
import { AT_THE_LIMIT } from '../sizes/ground-up.js';

export interface PassingPoint {
  /** Above the book's excess. */
  amount: number;
  /** The claims that were still being paid there: past their excess, and short of their limit. */
  actual: number;
  expected: number;
}

/** A thin layer costs its width for each claim that passes through it. */
const THIN = 1e-6;
/** Each point is a pass over every row, so a large file has fewer. */
const mostPoints = (rowCount: number) => (rowCount > 200_000 ? 6 : 12);

/** At round amounts from `low` to `high`, and at the cap. */
export function claimsPassing(detail: PerilDetail, low: number, high: number, cap?: number): PassingPoint[] {
  const round = fewRoundNumbers(low, high, mostPoints(detail.data.rowCount));
  const layers = [...new Set([...round, ...(cap === undefined ? [] : [cap])])]
    .sort((a, b) => a - b)
    .map((from) => ({ from, to: from * (1 + THIN) }));
  const expectedIn = detail.expectedIn!(layers);
  return layers.map(({ from, to }, at) => ({
    amount: from,
    actual: total(detail.actualIn(from, to)) / (from * THIN),
    expected: total(expectedIn(at)) / (from * THIN),
  }));
}

/** Of the positive claims as reported, how many were net of an excess, and how many were paid all that they could be. */
export function claimsCutOff(name: string, { cover, maximumLoss }: Peril, { data }: PerilDetail) {
  const claims = data.claims.get(name)!;
  const { rows, amounts } = claims;
  const terms = rowCoverOf({ data, claims, cover, maximumLoss });
  const counts = { truncated: 0, censored: 0 };
  amounts.forEach((amount, claim) => {
    if (amount <= 0) return;
    if (terms.excess(rows[claim]) > 0) counts.truncated++;
    if (amount >= AT_THE_LIMIT * terms.mostPaid(rows[claim])) counts.censored++;
  });
  return counts;
}
