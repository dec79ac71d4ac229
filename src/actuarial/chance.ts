// How far a number of claims, or their cost, may lie from its expected value by chance.
import { unitDeviance } from '../statistics/glm/family.js';
import { findRoot } from '../statistics/root.js';

/** A total, taken to be Tweedie: a `power` of 1 is Poisson, and 2 is gamma. */
export interface Spread {
  mean: number;
  variance: number;
  power: number;
}

/** The signed root of the deviance, which is near to standard normal even where the total is skewed. */
export function standardScore(actual: number, { mean, variance, power }: Spread): number {
  const total = Math.max(0, actual) / mean;
  const deviance = Math.max(0, unitDeviance({ name: 'tweedie', power: power < 1.001 ? 1 : power }, total, 1));
  return Math.sign(total - 1) * Math.sqrt((deviance * mean * mean) / variance);
}

/** The totals whose score is within `score` of 0. */
export function rangeOf(spread: Spread, score: number): [low: number, high: number] {
  const { mean, variance } = spread;
  if (!(mean > 0 && variance > 0)) return [mean, mean];
  const far = mean + score * Math.sqrt(variance) + (score * score * variance) / mean;
  const reaching = (wanted: number, low: number, high: number) =>
    findRoot((total) => standardScore(total, spread) < wanted, low, high, 1e-6 * mean);
  return [standardScore(0, spread) >= -score ? 0 : reaching(-score, 0, mean), reaching(score, mean, far)];
}
