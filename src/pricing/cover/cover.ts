// Excesses and limits of indemnity, by limited expected values.
import { layerMean, sharePassing } from '../../actuarial/layers.js';
import type { CompiledBook } from '../../book/compile/book.js';
import type { CompoundPart } from '../../statistics/compound.js';
import { amountFor, coverAmount } from '../exposure/basis.js';
import { curveFor, excessOnCurve, segmentMean, SEGMENTS, spread, type Layer } from '../exposure/layer.js';
import { totalOf, type PerilCost } from '../exposure/peril-cost.js';
import { rescale, type Multiplier } from '../exposure/rescale.js';
import type { Notes } from '../notes.js';
import type { Terms } from '../schema/risk.js';
import type { Worksheet } from '../worksheet.js';

/** A peril's claims as the policy covers them. */
export interface Covered {
  cost: PerilCost;
  layer: Layer;
}

export function applyCover(
  compiled: CompiledBook,
  cost: PerilCost,
  terms: Terms,
  notes: Notes,
  sheet?: Worksheet,
): Covered {
  const { peril, trends } = cost;
  const { cover } = peril.definition;
  const excess = amountFor(compiled, peril, terms.excess, 'excess');
  const limit = coverAmount(compiled, peril, terms, 'limit');
  const from = excessOnCurve(peril, excess, trends.severity);
  // Without a limit in the book, no limit can cost more than none.
  const width = Math.min(
    (limit ?? Infinity) / trends.severity,
    cover?.limit === undefined ? peril.largestClaim : Infinity,
  );
  const layer = { from, to: from + width };
  if (from === 0 && (width === peril.largestClaim || (!peril.curve && limit === cover?.limit)))
    return { cost, layer };

  const curve = curveFor(peril, from === 0 ? 'limit' : 'excess', 'Give it only for other perils');
  const fitted = { from: 0, to: peril.largestClaim };
  const ratio = layerMean(curve, layer.from, layer.to) / layerMean(curve, fitted.from, fitted.to);
  if (from < 0) {
    notes.refer(
      'cover',
      `The excess${peril.suffix} is under the book's ${cover?.excess}. Claims smaller than that were never seen, and are not priced.`,
    );
  } else if (
    totalOf(cost) > 0 &&
    (ratio === 0 ||
      (limit !== undefined && limit > peril.largestClaim && curve.survival(peril.largestClaim) === 0))
  ) {
    notes.refer(
      'cover',
      `The cover${peril.suffix} lies beyond the largest claim on the book's curve, which gives it no cost.`,
    );
  }
  const { id, suffix } = peril;
  if (excess !== undefined) sheet?.money(`${id}.excess`, `Excess${suffix}`, excess);
  if (limit !== undefined) sheet?.money(`${id}.indemnity`, `Limit of indemnity${suffix}`, limit);
  sheet?.factor(
    `${id}.cover`,
    `Cost of this cover, over the book's${suffix}`,
    ratio,
    undefined,
    'By limited expected values of the severity curve.',
  );
  const multipliers = spread(cost, ratio, (segment) => {
    const whole = segmentMean(cost, segment, fitted);
    return whole > 0 ? segmentMean(cost, segment, layer) / whole : 0;
  });
  const passing = sharePassing(curve, from);
  if (passing !== 1) sheet?.percent(`${id}.passing`, `Claims that pass the excess${suffix}`, passing);
  const covered = rescale(
    cost,
    'on this cover',
    {
      ...(passing !== 1 && { claimCount: [passing, `${id}.passing`] }),
      ...segmentMultipliers(cost, multipliers, 'Cover', 'Share covered', sheet),
    },
    sheet,
  );
  return { cost: covered, layer };
}

/** States each segment's multiplier on the worksheet. */
export function segmentMultipliers(
  cost: PerilCost,
  values: number[],
  name: string,
  label: string,
  sheet?: Worksheet,
) {
  const { id, suffix } = cost.peril;
  const entries = SEGMENTS.map((segment, at): [string, Multiplier] => {
    const figure = `${id}.${segment}${name}`;
    if (cost[segment] > 0) sheet?.factor(figure, `${label}, ${segment}${suffix}`, values[at]);
    return [segment, [values[at], figure]];
  });
  return Object.fromEntries(entries);
}

/**
 * Covered claims as a compound Poisson in the money of the quote, cut off at `upTo` on the curve.
 * The count is whatever gives the curve's claims the expected `amount`.
 */
export function asCompound(
  { cost, layer }: Covered,
  amount: number,
  path: string,
  upTo = Infinity,
): CompoundPart {
  const curve = curveFor(cost.peril, path);
  const trend = cost.trends.severity;
  const to = Math.min(layer.to, upTo);
  const limitedMean = (size: number) =>
    trend * layerMean(curve, layer.from, Math.min(to, layer.from + size / trend));
  const mean = limitedMean(Infinity);
  return { count: mean > 0 ? amount / mean : 0, limitedMean, largest: Math.max(0, to - layer.from) * trend };
}
