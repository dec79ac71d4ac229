// The body of a size distribution. Sizes are positive and ascending.
import { countUpTo } from './interpolate.js';
import { normalCdf, normalDensity } from './normal.js';
import { roundNumbers } from './round-numbers.js';

/** Maximum likelihood, by EM where sizes from `censoredAt` up are known only to reach it. */
export function fitLognormal(sizes: Float64Array, censoredAt: number): { mu: number; sigma: number } {
  const logs = sizes.filter((size) => size < censoredAt).map(Math.log);
  const censored = sizes.length - logs.length;
  const centre = logs.reduce((sum, log) => sum + log, 0) / logs.length;
  const squares = logs.reduce((sum, log) => sum + (log - centre) ** 2, 0);
  let mu = centre;
  let sigma = Math.sqrt(squares / logs.length);
  for (let round = 0, move = censored > 0 ? 1 : 0; move > 1e-12 && round < 10_000; round++) {
    const z = (Math.log(censoredAt) - mu) / sigma;
    const hazard = z > 30 ? z + 1 / z : normalDensity(z) / normalCdf(-z);
    const meanAbove = mu + sigma * hazard;
    const varianceAbove = sigma ** 2 * (1 + z * hazard - hazard ** 2);
    const nextMu = (logs.length * centre + censored * meanAbove) / sizes.length;
    const spread =
      squares + logs.length * (centre - nextMu) ** 2 + censored * (varianceAbove + (meanAbove - nextMu) ** 2);
    const nextSigma = Math.sqrt(spread / sizes.length);
    move = Math.abs(nextMu - mu) + Math.abs(nextSigma - sigma);
    [mu, sigma] = [nextMu, nextSigma];
  }
  return { mu, sigma };
}

/**
 * The distribution function up to `upperBound`, in few points. Each slice between round numbers bends at its
 * own mean, by just enough to keep that mean: so the limited mean is exact at every edge, `marks` included.
 */
export function empiricalPoints(
  sizes: Float64Array,
  upperBound: number,
  marks: readonly number[] = [],
): { amount: number; cumulative: number }[] {
  const lowest = sizes[Math.floor(sizes.length / 100)];
  const edges = [
    ...new Set([
      ...roundNumbers(lowest, upperBound),
      ...marks.filter((mark) => mark < upperBound),
      upperBound,
    ]),
  ];
  edges.sort((a, b) => a - b);
  return edges.flatMap((high, slice) => {
    const low = edges[slice - 1] ?? 0;
    const [below, through] = [countUpTo(sizes, low), countUpTo(sizes, high)];
    const edge = { amount: high, cumulative: through / sizes.length };
    if (through === below) return [edge];
    const mean = sizes.subarray(below, through).reduce((sum, size) => sum + size, 0) / (through - below);
    const amount = Math.min(high, Math.max(low, mean));
    const before = ((through - below) * (high - amount)) / (high - low);
    return [{ amount, cumulative: (below + before) / sizes.length }, edge];
  });
}
