// Sizes as a Poisson regression sees them. A size is exposed in each band for the log distance that it
// travels there, and counts once in the band where it ends.
import { numberRows } from '../glm/numbering.js';
import type { CodedVariable } from '../glm/problem.js';
import { countUpTo } from '../interpolate.js';
import { roundNumbers } from '../round-numbers.js';
import { PiecewisePareto } from './piecewise-pareto.js';

export interface SizeSample {
  /** Each was seen only because it passed this… */
  from: Float64Array;
  /** …and reached this… */
  to: Float64Array;
  /** …where, if it is censored, it might have gone further. */
  isCensored: Uint8Array;
}

/** Each size has one of the term's columns, or −1 for none, and there a value: 1 if there are none. */
export interface LayerTerm {
  columns: Int32Array;
  columnCount: number;
  values?: Float64Array;
}

/** Sizes that the terms cannot tell apart, added together. */
export interface LayerCells {
  count: number;
  bands: number;
  /** Of every band but the last, as a size is exposed in it. */
  widths: number[];
  /** These two are by cell, then band. */
  exposure: Float64Array;
  ends: Float64Array;
  /** How many bands each cell reaches. */
  reach: Int32Array;
  terms: LayerTerm[];
  /** The part of the log likelihood that no coefficient moves. */
  constant: number;
}

/** Round numbers that cut a power of ten into 5, 10 or 20 bands of about one width on the log scale. */
const STEPS = [
  [1, 1.5, 2.5, 4, 6],
  [1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.3, 8],
  [1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7, 8, 9],
];
const MOST_FINE_BANDS = 20;
/** The last band's shape carries on into the tail, so it needs this many sizes to end in it. */
const FEWEST_IN_THE_TAIL = 10;

/** Round edges from just under the smallest sizes, or the lowest truncation, to the largest few. */
export function bandEdgesFor({ from, to, isCensored }: SizeSample, steps = STEPS[0]): number[] {
  const exact = to.filter((_, at) => !isCensored[at]).sort();
  const lowestFrom = from.reduce((least, each) => Math.min(least, each), Infinity);
  const small = exact[Math.floor(exact.length / 100)];
  // Truncation far under the smallest sizes says no more than none.
  const low = (lowestFrom > small / 4 ? lowestFrom : small) / 1.7;
  const high = exact[Math.max(exact.length >> 1, exact.length - FEWEST_IN_THE_TAIL)];
  return roundNumbers(low, Math.max(high, 3 * low), steps);
}

/** Sizes that lie close together get narrower bands. */
export const bandStepsFor = (sample: SizeSample): number[] =>
  STEPS.findLast((steps) => bandEdgesFor(sample, steps).length < MOST_FINE_BANDS) ?? STEPS[0];

/** Numeric values this close together share a cell, as a share of their range. */
const RESOLUTION = 1 / 64;

function inSteps(values: Float64Array): CodedVariable {
  const low = values.reduce((least, value) => Math.min(least, value), Infinity);
  const high = values.reduce((most, value) => Math.max(most, value), -Infinity);
  const step = (high - low) * RESOLUTION || 1;
  const codes = new Int32Array(values.length).map((_, at) => Math.round((values[at] - low) / step));
  return { codes, levelCount: 1 / RESOLUTION + 1, base: 0 };
}

export function layerCells(sample: SizeSample, edges: readonly number[], terms: LayerTerm[]): LayerCells {
  const { from, to, isCensored } = sample;
  const variables = terms.flatMap(({ columns, columnCount, values }) => [
    { codes: columns.map((column) => column + 1), levelCount: columnCount + 1, base: 0 },
    ...(values ? [inSteps(values)] : []),
  ]);
  const { ids, firsts } = numberRows(variables, to.length);
  const [count, bands] = [firsts.length, edges.length + 1];
  const [exposure, ends] = [new Float64Array(count * bands), new Float64Array(count * bands)];
  const reach = new Int32Array(count);
  const members = new Float64Array(count);
  const widths = edges.map((edge, band) => (band === 0 ? 1 : Math.log(edge / edges[band - 1])));
  const distance = (band: number, size: number) =>
    band === 0 ? size / edges[0] : Math.log(size / edges[band - 1]);
  let constant = 0;
  for (let at = 0; at < to.length; at++) {
    const start = ids[at] * bands;
    const first = countUpTo(edges, from[at]);
    // A size on an edge ends in the band that it travelled through.
    const last = Math.max(first, countUpTo(edges, to[at] * (1 - 1e-12)));
    for (let band = first; band < last; band++) exposure[start + band] += widths[band];
    exposure[start + first] -= distance(first, from[at]);
    exposure[start + last] += distance(last, to[at]);
    reach[ids[at]] = Math.max(reach[ids[at]], last + 1);
    members[ids[at]]++;
    if (isCensored[at]) continue;
    ends[start + last]++;
    if (last === 0) constant += Math.log(to[at] / edges[0]);
  }
  const meanOf = (values: Float64Array) => {
    const means = new Float64Array(count);
    values.forEach((value, at) => (means[ids[at]] += value / members[ids[at]]));
    return means;
  };
  const byCell = terms.map(({ columns, columnCount, values }) => ({
    columns: firsts.map((first) => columns[first]),
    columnCount,
    values: values && meanOf(values),
  }));
  return { count, bands, widths, exposure, ends, reach, terms: byCell, constant };
}

/** One distribution for the whole sample, from bands so narrow that it assumes no shape. */
export function productLimitCurve(sample: SizeSample): PiecewisePareto {
  const coarse = bandEdgesFor(sample);
  const count = Math.ceil(Math.log(coarse.at(-1)! / coarse[0]) / 0.04);
  const edges = Array.from({ length: count + 1 }, (_, step) => coarse[0] * Math.exp(0.04 * step));
  const { ends, exposure } = layerCells(sample, edges, []);
  // Where hardly any size is exposed, one that ends must not take all the rest with it.
  return new PiecewisePareto(
    edges,
    Array.from(ends, (ended, band) => ended / Math.max(exposure[band], 0.2)),
  );
}
