import { InputError } from '../../core/errors.js';
import { empiricalPoints, fitLognormal } from '../../statistics/body-fit.js';
import { countUpTo } from '../../statistics/interpolate.js';
import { fitPareto } from '../../statistics/pareto-fit.js';
import type { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import type { TailFit } from './tail-fit.js';
import { tailWarnings } from './tail-warnings.js';

export const FEWEST_EXCEEDANCES = 10;

export interface CurveChoice {
  /** Default: empirical. */
  body?: 'empirical' | 'lognormal';
  /** Default: by `automaticThreshold`. */
  threshold?: number;
  /** The limit of indemnity: a claim that reaches it might have been larger. */
  limit?: number;
  /** Amounts at which an empirical body must be exact, such as the cap. */
  marks?: number[];
}

/** The positive amounts, ascending: what every function here takes as `sizes`. */
export const claimSizes = (amounts: ArrayLike<number>): Float64Array =>
  Float64Array.from(amounts)
    .filter((amount) => amount > 0)
    .sort();

/**
 * Leaves n^⅔ ÷ ln ln n of the claims under the limit in the tail: at least 25, and at most half. A
 * narrow stretch below a limit shows nothing of a tail's shape, so where claims reach one, the tail
 * takes all that pass a quarter of it.
 */
export function automaticThreshold(sizes: Float64Array, limit: number): number {
  const count = sizes.findLastIndex((size) => size < limit) + 1;
  const nearLimit = count < sizes.length ? count - countUpTo(sizes, limit / 4) : 0;
  const wanted = Math.max(25, nearLimit, count ** (2 / 3) / Math.log(Math.log(Math.max(count, 16))));
  const smallestInTail = sizes[count - Math.floor(Math.min(wanted, count / 2))];
  // Standard estimates pile up on one amount, so the threshold goes below the pile.
  return sizes.findLast((size) => size < smallestInTail) ?? 0;
}

/** The tail above a threshold, if enough claims of different sizes pass it. */
export function fitTail(sizes: Float64Array, threshold: number, limit = Infinity): TailFit | undefined {
  const above = sizes.subarray(countUpTo(sizes, threshold));
  const exact = above.filter((size) => size < limit);
  if (exact.length < FEWEST_EXCEEDANCES || exact[0] === exact.at(-1)) return undefined;
  const fit = fitPareto(
    above.map((size) => size - threshold),
    limit - threshold,
  );
  return { threshold, exceedances: above.length, probability: above.length / sizes.length, ...fit };
}

function bodyOf(
  sizes: Float64Array,
  top: number,
  censoredAt: number,
  { body, marks }: CurveChoice,
): SeverityCurveSpec {
  if (body !== 'lognormal') return { empirical: empiricalPoints(sizes, top, marks) };
  const exact = sizes.filter((size) => size < censoredAt);
  if (exact[0] === exact.at(-1)) {
    throw new InputError(
      'A lognormal needs claims of at least two sizes in the body of the curve. Use `body: empirical`, or raise the threshold.',
    );
  }
  return { lognormal: fitLognormal(sizes, censoredAt) };
}

/** A body alone. An empirical one ends at the largest claim. */
export function fitBody(sizes: Float64Array, choice: CurveChoice): SeverityCurveSpec {
  if (sizes.length === 0) throw new InputError('There are no positive claims to fit a curve to.');
  return bodyOf(sizes, sizes[sizes.length - 1], choice.limit ?? Infinity, choice);
}

/** A body, and a generalised Pareto tail above the threshold. */
export function fitCurve(sizes: Float64Array, choice: CurveChoice) {
  const { limit = Infinity, threshold = automaticThreshold(sizes, limit) } = choice;
  const tail = fitTail(sizes, threshold, limit);
  if (!tail) throw new InputError(tooFew(sizes, choice));
  const { probability, shape, scale } = tail;
  // The body learns from a claim in the tail only that it passed the threshold.
  const body = probability < 1 ? bodyOf(sizes, threshold, threshold * (1 + Number.EPSILON), choice) : {};
  const spec: SeverityCurveSpec = { ...body, tail: { threshold, probability, shape, scale } };
  return { spec, tail, warnings: tailWarnings(tail, sizes, limit) };
}

function tooFew(sizes: Float64Array, { threshold, limit }: CurveChoice): string {
  const need = `A tail needs ${FEWEST_EXCEEDANCES} claims, not all of one size${limit ? ` and under the limit of ${limit}` : ''}`;
  if (threshold === undefined || sizes.length <= FEWEST_EXCEEDANCES) {
    return `${need}, in the upper half of the claims. There are ${sizes.length} positive claims in all: use more data, or state the curve.`;
  }
  const tenth = sizes.filter((size) => size < (limit ?? Infinity)).at(-FEWEST_EXCEEDANCES);
  const passing = sizes.length - countUpTo(sizes, threshold);
  return `${need}, above the threshold. The number above ${threshold} is ${passing}. Lower it${tenth === undefined ? '' : ` to under ${tenth}`}.`;
}
