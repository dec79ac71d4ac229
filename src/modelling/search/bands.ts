// Makes fine bands for a number, and merges the neighbours whose fitted effects are alike.
import { BandMatrix } from '../../statistics/band-matrix.js';
import { termSquares } from '../../statistics/glm/penalty.js';
import { chainLinks } from '../../statistics/neighbours.js';
import { normalQuantile } from '../../statistics/normal.js';
import { addSquares } from '../../statistics/reml/lone-term.js';
import { claimCountOf, total, totalsBy, type ModelData } from '../data/model-data.js';
import { automaticBands } from '../shaping/automatic-bands.js';

/** One model's fit along a factor's fine bands. Information and scores are over the dispersion. */
export interface Profile {
  effects: Float64Array;
  information: Float64Array;
  scores: Float64Array;
}

const [FEWEST_BANDS, MOST_BANDS, CLAIMS_PER_BAND] = [12, 100, 10];

/** Half by exposure and half by claims, so that a few large risks with many claims get bands of their own. */
export function bandWeights({ exposure, claims }: ModelData): Float64Array {
  const units = total(exposure);
  const claimCount = claimCountOf(claims);
  const weights = exposure.map((each) => each / units);
  for (const { rows, counts } of claims.values())
    rows.forEach((row, claim) => (weights[row] += counts[claim] / claimCount));
  return weights;
}

/** A band for each value, or else bands of equal weight. */
export function fineEdges(values: Float64Array, weights: Float64Array, claimCount: number): number[] {
  const count = Math.min(MOST_BANDS, Math.max(FEWEST_BANDS, Math.round(claimCount / CLAIMS_PER_BAND)));
  const distinct = new Set<number>();
  for (const value of values)
    if (distinct.add(value).size > 1.3 * count) return automaticBands(values, weights, { count });
  return [...distinct]
    .sort((a, b) => a - b)
    .slice(1)
    .map((value) => Number(value.toPrecision(15)));
}

interface Run {
  first: number;
  /** By profile. */
  parts: { weight: number; sum: number; low: number; high: number }[];
}

type Scaled = Pick<Profile, 'effects' | 'information'> & { scale: number };

/**
 * Ward's method on neighbouring bands. A merge costs the deviance that it adds, over each profile's
 * `scale`. The cheapest is made for as long as `allows` it. Returns the first band of each run.
 */
function mergeRuns(
  profiles: Scaled[],
  size: number,
  allows: (cost: number, spread: number, runs: number) => boolean,
  spend: (cost: number) => void = () => {},
): number[] {
  const runs = Array.from({ length: size }, (_, first): Run => ({
    first,
    parts: profiles.map(({ effects, information }) => {
      const [effect, weight] = [effects[first], information[first]];
      return { weight, sum: weight * effect, low: effect, high: effect };
    }),
  }));
  for (;;) {
    const merges = runs.slice(1).map((next, at) => {
      let cost = 0;
      const parts = runs[at].parts.map((one, profile) => {
        const other = next.parts[profile];
        const weight = one.weight + other.weight;
        const gap = one.sum / one.weight - other.sum / other.weight;
        cost += (((one.weight * other.weight) / weight) * gap ** 2) / profiles[profile].scale || 0;
        const [low, high] = [Math.min(one.low, other.low), Math.max(one.high, other.high)];
        return { weight, sum: one.sum + other.sum, low, high };
      });
      return { at, cost, parts, spread: Math.max(0, ...parts.map(({ low, high }) => high - low)) };
    });
    const best = merges
      .sort((a, b) => a.cost - b.cost)
      .find(({ cost, spread }) => allows(cost, spread, runs.length));
    if (!best) return runs.map(({ first }) => first);
    spend(best.cost);
    runs.splice(best.at, 2, { first: runs[best.at].first, parts: best.parts });
  }
}

/** The deviance that a profile explains. */
function signalOf({ effects, information }: Omit<Scaled, 'scale'>): number {
  const mean = total(effects.map((effect, at) => effect * information[at])) / total(information);
  return total(effects.map((effect, at) => information[at] * (effect - mean) ** 2));
}

/** Merging may give up this share of what a table explains, or one unit of deviance if that is more. */
const AFFORDABLE = 0.003;
/** On the log scale. Bands this close always merge, and none that are further apart than that, however thin. */
const [ALIKE, UNLIKE] = [0.005, 0.2];

export function mergedBands(profiles: Profile[], size: number): number[] {
  let left = 1;
  return mergeRuns(
    profiles.map((profile) => ({ ...profile, scale: Math.max(1, AFFORDABLE * signalOf(profile)) })),
    size,
    (cost, spread) => spread < ALIKE || (cost <= left && spread < UNLIKE),
    (cost) => (left -= cost),
  );
}

/** For two-way tables: narrower toward the ends, and breaking where the one-way tables do. */
export function coarseBands(profiles: Profile[], weights: Float64Array, count: number): number[] {
  const all = total(weights);
  let below = 0;
  const ranks = weights.map((weight) =>
    normalQuantile((((below += weight) - weight / 2) / all) * 0.998 + 0.001),
  );
  const scaled = [{ effects: ranks, information: weights }, ...profiles].map((profile, at) => ({
    ...profile,
    scale: signalOf(profile) * (at === 0 ? 1 : profiles.length),
  }));
  return mergeRuns(scaled, weights.length, (_cost, _spread, runs) => runs > count);
}

/** The nearest effects that keep an order, by pooling neighbours that break it. */
export function nearestMonotone({ effects, information }: Profile, direction: 1 | -1): Float64Array {
  const pools: { mean: number; weight: number; count: number }[] = [];
  effects.forEach((effect, band) => {
    let pool = { mean: effect, weight: information[band] + 1e-9, count: 1 };
    while (pools.length > 0 && direction * (pool.mean - pools.at(-1)!.mean) < 0) {
      const last = pools.pop()!;
      const weight = pool.weight + last.weight;
      const mean = (pool.mean * pool.weight + last.mean * last.weight) / weight;
      pool = { mean, weight, count: pool.count + last.count };
    }
    pools.push(pool);
  });
  return Float64Array.from(pools.flatMap(({ mean, count }) => Array<number>(count).fill(mean)));
}

const STRENGTHS = Array.from({ length: 20 }, (_, doublings) => 2 ** doublings);

/**
 * The strengths, over the dispersion, at which merged bands come nearest to the fine fit. They cannot be
 * chosen afresh: the edges were put where the data step, which makes every step look real.
 */
export function matchingStrengths({ effects, information, scores }: Profile, firsts: number[]) {
  const runOf = Int32Array.from(effects, (_, band) => firsts.findLastIndex((first) => first <= band));
  const byRun = (values: Float64Array) => totalsBy(runOf, firsts.length, values);
  const weights = byRun(information);
  const sums = byRun(effects.map((effect, band) => effect * information[band]));
  const score = byRun(scores).map((each, run) => each + sums[run]);
  const variables = [{ codes: runOf, levelCount: firsts.length, base: 0 }];
  const columns = Int32Array.from(firsts.keys());
  const misfit = (neighbours: number, smooth: number) => {
    const penalty = {
      neighbours: { strength: neighbours, links: chainLinks(firsts.length) },
      smoothing: { strength: smooth, order: 2 as const },
    };
    const matrix = new BandMatrix(firsts.length, 2);
    weights.forEach((weight, run) => matrix.add(run, run, weight));
    addSquares(matrix, termSquares({ term: { variables: [0], penalty }, columns }, variables), 1);
    const fitted = matrix.factorise().solve(score);
    return total(fitted.map((value, run) => (weights[run] * value - sums[run]) ** 2 / weights[run] || 0));
  };
  // A second strength must be worth the trouble of reading it.
  return [0, ...STRENGTHS]
    .flatMap((smooth) =>
      STRENGTHS.map((neighbours) => ({
        neighbours,
        smooth,
        misfit: misfit(neighbours, smooth) + (smooth > 0 ? 0.25 : 0),
      })),
    )
    .reduce((best, each) => (each.misfit < best.misfit ? each : best));
}
