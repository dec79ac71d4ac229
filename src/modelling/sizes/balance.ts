// Makes the expected cost above an amount equal the claims' own, by thinning or thickening the tail.
import { sumOf } from '../../core/sum-of.js';
import { findRoot } from '../../statistics/root.js';
import { total, totalsBy } from '../data/model-data.js';
import { toTablePrecision } from '../fit/term-table.js';
import type { RowSizes } from './row-sizes.js';

const [LEAST_FACTOR, MOST_FACTOR] = [0.2, 5];
/** Beyond this many cells, the tail's response is measured on a sample of them. */
const MOST_CELLS = 2000;

/** Cells in proportion to their cost, each with the share of the cost that it stands for. */
function sampleOf(costs: Float64Array): [cell: number, share: number][] {
  const whole = total(costs);
  const all = [...costs.keys()].filter((cell) => costs[cell] > 0);
  if (all.length <= MOST_CELLS) return all.map((cell) => [cell, costs[cell] / whole]);
  let reached = 0.5;
  return all.flatMap((cell): [number, number][] => {
    const draws = Math.floor((reached += (MOST_CELLS * costs[cell]) / whole));
    reached -= draws;
    return draws > 0 ? [[cell, draws / MOST_CELLS]] : [];
  });
}

/**
 * `above` is measured from the book's excess, and `weights` turn a row's mean there into its cost.
 * Returns the expected cost, which is `actual` unless that is out of reach or nil.
 */
export function balanceTail(
  rows: RowSizes,
  above: number,
  weights: Float64Array,
  actual: number | undefined,
): number {
  const { sizes, cellOfRow, firstRows, bookExcess } = rows;
  const means = rows.means(above, Infinity);
  const costs = totalsBy(
    cellOfRow,
    firstRows.length,
    means.map((mean, row) => mean * weights[row]),
  );
  const expected = total(costs);
  if (!actual || !(expected > 0)) return expected;
  const sample = sampleOf(costs);
  const expectedAt = (factor: number) => {
    rows.sizes = { ...sizes, tail: { above: bookExcess + above, factor } };
    return (
      expected *
      sumOf(
        sample,
        ([cell, share]) => (share * rows.meanAt(firstRows[cell], above, Infinity)) / means[firstRows[cell]],
      )
    );
  };
  return expectedAt(
    toTablePrecision(findRoot((factor) => expectedAt(factor) > actual, LEAST_FACTOR, MOST_FACTOR, 1e-11)),
  );
}
