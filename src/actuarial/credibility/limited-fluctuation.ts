import { InputError } from '../../core/errors.js';
import { normalQuantile } from '../../statistics/normal.js';

interface Fluctuation {
  expectedClaims: number;
  /** E[X], E[X²] and E[X³] of a claim. */
  moments: readonly [number, number, number];
  /** The move in premium that is tolerated… */
  change: number;
  /** …and how often it may be passed, in either direction. */
  probability: number;
}

/** The weight that keeps a premium steady, by the normal power approximation to Poisson aggregate claims. */
export function limitedFluctuationZ({ expectedClaims, moments, change, probability }: Fluctuation): number {
  const [first, second, third] = moments;
  if (!Number.isFinite(third)) {
    throw new InputError(
      "Limited fluctuation needs the skewness of claims, and this curve's tail has none that is finite. Cap the claims.",
    );
  }
  if (expectedClaims <= 0) return 0;
  const y = -normalQuantile(probability / 2);
  const skew = ((third / second ** 1.5) * (y * y - 1)) / 6;
  const root = Math.sqrt(expectedClaims);
  // For y < 1 the formula turns, and would give the smallest risks most weight. Below the turn, Z goes as √n.
  const x = y + skew / Math.max(root, (-2 * skew) / y);
  return Math.min(1, (change * root * first) / (x * Math.sqrt(second)));
}
