import { findRoot } from '../../statistics/root.js';
import { roundNumbers } from '../../statistics/round-numbers.js';
import type { SeverityCurve } from '../../statistics/severity-curve.js';

/** B: the cost between a limit and the maximum, over the cost below the limit. */
export const curveLoad = ({ limitedMean }: SeverityCurve, limit: number, maximum: number): number =>
  Math.max(0, limitedMean(maximum) / limitedMean(limit) - 1);

/** From a quantile of the claims up to the one in ten thousand, or the maximum. */
function limitRange({ quantile }: SeverityCurve, from: number, maximum: number): [number, number] {
  const highest = Math.min(maximum, quantile(0.9999));
  return [Math.min(highest, quantile(from) || highest / 1000), highest];
}

/** Round limits for a load table, close enough to interpolate between, as far as each limit to `reach`. */
export function usefulLimits(curve: SeverityCurve, maximum: number, reach: number[]): number[] {
  const [lowest, highest] = limitRange(curve, 0.5, maximum);
  const needed = reach.filter((limit) => limit > 0).map((limit) => Math.min(limit, maximum));
  const [least, most] = [Math.min(...needed), Math.max(...needed)];
  const limits = roundNumbers(Math.min(lowest / 2, least), Math.max(Math.min(maximum, 2 * highest), most));
  return [
    ...(least < (limits[0] ?? Infinity) ? [least] : []),
    ...limits,
    ...(most > (limits.at(-1) ?? 0) ? [most] : []),
  ];
}

/**
 * The highest limit at which a year's attritional cost has a coefficient of variation of at most
 * `stability`. Poisson counts alone vary by 1/√n, so the smallest risks get the lowest limit: that
 * which one claim in twenty passes, since a market list of large claims reaches no lower.
 */
export function stableLimit(
  curve: SeverityCurve,
  expectedClaims: number,
  stability: number,
  maximum: number,
): number {
  const isStable = (limit: number) =>
    Math.sqrt(curve.limitedMoment(limit, 2) / expectedClaims) <= stability * curve.limitedMean(limit);
  const [low, high] = limitRange(curve, 0.95, maximum);
  if (!isStable(low)) return low;
  return isStable(high) ? high : findRoot(isStable, low, high);
}
