// How far chance moves a total of independent claims. The total is taken as gamma-distributed, by Wilson
// and Hilferty's cube root. `weight` is its mean squared over its variance: the number of equal claims
// that would be as steady.
import { normalQuantile } from '../../../statistics/normal.js';

const Z = normalQuantile(0.975);
/** Below this, the approximation fails. */
const LEAST_WEIGHT = 0.1;

/** The 95% range of actual over expected. */
export function chanceRange(weight: number): [number, number] | null {
  if (!(weight >= LEAST_WEIGHT && weight < Infinity)) return null;
  const at = (z: number) => Math.max(0, 1 - 1 / (9 * weight) + z / (3 * Math.sqrt(weight))) ** 3;
  return [at(-Z), at(Z)];
}

/** Standard deviations from 1, signed, once the ratio has had the benefit of one claim more or fewer. */
export function deviationOf(ratio: number, weight: number): number {
  if (!(weight >= 1 && weight < Infinity) || !Number.isFinite(ratio)) return 0;
  const z = (each: number) => 3 * Math.sqrt(weight) * (Math.cbrt(each) - 1 + 1 / (9 * weight));
  return ratio > 1 ? Math.max(0, z(ratio - 1 / weight)) : Math.min(0, z(ratio + 1 / weight));
}

/** The chance of a false warning about a book that is right. */
const FALSE_ALARMS = 0.002;

/** The deviation that is beyond chance, where so many are looked at (Bonferroni). */
export const beyondChance = (tests: number): number =>
  -normalQuantile(FALSE_ALARMS / (2 * Math.max(1, tests)));
