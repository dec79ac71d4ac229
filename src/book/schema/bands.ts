// Bands are [low, high), open at both ends. Fitting and quoting both come here.
import { countUpTo } from '../../statistics/interpolate.js';
import { parseRange } from './ranges.js';

const ROUNDING = 8 * Number.EPSILON;

/** A value that misses an edge only by rounding is on it: 0.29 × 100 is stored as 28.999999999999996. */
export const bandIndex = (edges: readonly number[], value: number): number =>
  countUpTo(edges, value + Math.abs(value) * ROUNDING);

export interface Band {
  low: number;
  high: number;
}

/** In words, so that no spreadsheet takes one for a date. */
export function bandLabel({ low, high }: Band): string {
  if (low === -Infinity) return high === Infinity ? 'any' : `under ${high}`;
  return high === Infinity ? `${low} and over` : `${low} to under ${high}`;
}

export const bandLabels = (edges: readonly number[]): string[] =>
  [-Infinity, ...edges].map((low, index) => bandLabel({ low, high: edges[index] ?? Infinity }));

/** Reads a band. "21-25" is not one: it leaves open where 25.5 belongs. */
export function parseBand(text: string): Band | undefined {
  // Outside brackets, a comma may be a decimal mark.
  const range = /^[^[]*,/.test(text) ? undefined : parseRange(text);
  if (!range || range.isOfDates || !range.hasLow || (range.hasHigh && range.high < Infinity))
    return undefined;
  return range.low < range.high ? { low: range.low, high: range.high } : undefined;
}
