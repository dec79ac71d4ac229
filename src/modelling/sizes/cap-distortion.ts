// A cap takes most from the classes with the largest claims, so capped means are seldom a true product of relativities.
import { sumOf } from '../../core/sum-of.js';

/** A capped claim, and the mean that its sizes give, each over the nearest product of relativities. */
interface RelativeClaim {
  count: number;
  actual: number;
  fitted: number;
}

/** A smaller error in capped cost is mostly made up by the large-claim load. */
const NOTABLE = 0.07;
const STANDARD_ERRORS = 3;

/** The worst class's error, by a score test of the product against the departure from it that the sizes predict. */
export function errorOfProduct(claims: RelativeClaim[]): number | undefined {
  const score = sumOf(claims, ({ count, actual, fitted }) => count * (fitted - 1) * (actual - 1));
  const predicted = sumOf(claims, ({ count, fitted }) => count * (fitted - 1) ** 2);
  const variance = sumOf(
    claims,
    ({ count, actual, fitted }) => (count * (fitted - 1) * (actual - fitted)) ** 2,
  );
  const widest = claims.reduce((most, { fitted }) => Math.max(most, Math.abs(fitted - 1)), 0);
  const error = widest * Math.min(1, score / predicted);
  return error > NOTABLE && score > STANDARD_ERRORS * Math.sqrt(variance) ? error : undefined;
}
