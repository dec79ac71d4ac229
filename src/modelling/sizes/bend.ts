// A cap flattens the classes with the largest claims, so capped means are seldom a true product of relativities.
import { sumOf } from '../../core/sum-of.js';

/** A capped claim, and the mean that its sizes give, each over the nearest product of relativities. */
interface RelativeClaim {
  count: number;
  actual: number;
  fitted: number;
}

/** A product that is this close to the sizes for every claim is kept, as the simpler of the two. */
const CLOSE = 0.05;
const STANDARD_ERRORS = 2.5;

/** A score test of the product form, against the departure from it that the sizes predict. */
export function bendsWithSizes(claims: RelativeClaim[]): boolean {
  if (claims.every(({ fitted }) => Math.abs(fitted - 1) < CLOSE)) return false;
  const score = sumOf(claims, ({ count, actual, fitted }) => count * (fitted - 1) * (actual - 1));
  const predicted = sumOf(claims, ({ count, fitted }) => count * (fitted - 1) ** 2);
  const variance = sumOf(
    claims,
    ({ count, actual, fitted }) => (count * (fitted - 1) * (actual - fitted)) ** 2,
  );
  return score > predicted / 2 && score > STANDARD_ERRORS * Math.sqrt(variance);
}
