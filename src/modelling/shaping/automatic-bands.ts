import { ckmeans } from 'simple-statistics';
import { bandIndex } from '../../book/schema/bands.js';

/** Values are first gathered into at most this many steps, whatever the number of rows. */
const STEPS = 2000;
/** An edge may move by this share of a band's exposure, to land on a rounder number. */
const LEEWAY = 0.05;

interface Steps {
  /** The lowest value of each. */
  values: number[];
  /** The share of exposure below each. */
  below: number[];
}

/** Edges for up to `count` bands: fewer where one value holds much of the exposure. */
export function automaticBands(
  values: Float64Array,
  exposure: Float64Array,
  { count, method = 'exposure' }: { count: number; method?: 'exposure' | 'clusters' },
): number[] {
  const steps = stepsOf(values, exposure);
  return method === 'exposure' ? equalExposure(steps, count) : betweenClusters(steps, count);
}

function stepsOf(values: Float64Array, exposure: Float64Array): Steps {
  const distinct = values.toSorted().filter((value, at, sorted) => value !== sorted[at - 1]);
  const stride = Math.ceil(distinct.length / STEPS);
  const lows = [...distinct.filter((_, at) => at % stride === 0)];
  const running = new Float64Array(lows.length + 1);
  for (let row = 0; row < values.length; row++) running[bandIndex(lows, values[row])] += exposure[row];
  for (let step = 1; step < running.length; step++) running[step] += running[step - 1];
  return { values: lows, below: lows.map((_, step) => running[step] / running[lows.length]) };
}

function equalExposure({ values, below }: Steps, count: number): number[] {
  const edges: number[] = [];
  for (let start = 0; edges.length < count - 1 && start < values.length - 1;) {
    const share = (1 - below[start]) / (count - edges.length);
    const misses = below.map((each, step) =>
      step > start ? Math.abs(each - below[start] - share) : Infinity,
    );
    const tolerated = Math.max(Math.min(...misses), LEEWAY * share);
    const isNear = (miss: number) => miss <= tolerated;
    const edge = roundest(values[misses.findIndex(isNear) - 1], values[misses.findLastIndex(isNear)]);
    edges.push(edge);
    start = values.findIndex((value) => value >= edge);
  }
  return edges;
}

/** One-dimensional k-means, on a sample in which each value appears as often as its exposure warrants. */
function betweenClusters({ values, below }: Steps, count: number): number[] {
  const sample = Array.from({ length: STEPS }, (_, at) => values[bandIndex(below, (at + 0.5) / STEPS) - 1]);
  const clusters = ckmeans(sample, Math.min(count, new Set(sample).size));
  const gaps = clusters.slice(1).map(([first], at) => [clusters[at].at(-1)!, first]);
  return gaps.filter(([low, high]) => low < high).map(([low, high]) => roundest(low, high));
}

/** The number with fewest figures that is above `low` and no more than `high`. */
function roundest(low: number, high: number): number {
  const top = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  for (let power = top; power > top - 15; power--) {
    for (const unit of [10, 5]) {
      const step = unit * 10 ** power;
      const middle = Math.round((low + high) / 2 / step);
      const found = [middle, middle + 1]
        .map((multiple) => Number(`${multiple * unit}e${power}`))
        .find((edge) => edge > low && edge <= high);
      if (found !== undefined) return found;
    }
  }
  return high;
}
