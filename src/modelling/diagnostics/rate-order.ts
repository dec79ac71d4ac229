import { rankingOf, type Ranking } from '../backtest/scoring/ranking.js';
import type { PerilDetail, GlmDetail } from '../fit/fit-result.js';

/** Of a float's 23 bits of fraction, this leaves 10: rates within a thousandth share a bin. */
const DROPPED_BITS = 13;

/** How well the book's attritional cost puts a peril's rows in order. */
export function costRanking({ exposure, cappedCost, expectedCost }: PerilDetail): Ranking {
  const rates = new Float32Array(exposure.length);
  for (let row = 0; row < rates.length; row++) rates[row] = expectedCost[row] / exposure[row];
  return rankInBins(rates, [exposure, cappedCost, expectedCost]);
}

/** A model's observations in `count` groups of about equal weight, from the lowest fitted rate up. */
export function groupsByFittedRate({ weights, observed, predicted }: GlmDetail, count: number) {
  return rankInBins(new Float32Array(predicted), [weights, observed, predicted], weights, count).lift;
}

/**
 * Sorting millions of rows would take longer than the fit, so they are first gathered into narrow bins.
 * The bits of a positive float rise with its value, which makes its leading bits the number of its bin.
 */
function rankInBins(
  rates: Float32Array,
  [exposure, actual, predicted]: Float64Array[],
  /** Turns `actual` and `predicted` into totals, where they are rates. */
  weights?: Float64Array,
  groups?: number,
): Ranking {
  const bins = new Int32Array(rates.buffer);
  let first = Infinity;
  let last = 0;
  for (let row = 0; row < bins.length; row++) {
    const bin = (bins[row] >>= DROPPED_BITS);
    if (bin < first) first = bin;
    if (bin > last) last = bin;
  }
  const totals = (values: Float64Array, multiples?: Float64Array) => {
    const sums = new Float64Array(last - first + 1);
    for (let row = 0; row < bins.length; row++)
      sums[bins[row] - first] += multiples ? multiples[row] * values[row] : values[row];
    return sums;
  };
  return rankingOf(
    { exposure: totals(exposure), actual: totals(actual, weights), predicted: totals(predicted, weights) },
    groups,
  );
}
