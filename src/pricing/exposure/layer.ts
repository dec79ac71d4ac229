// A severity curve is of claims net of the book's excess, in the money of its cost date.
// Every amount in a layer is on that scale.
import { layerMean } from '../../actuarial/layers.js';
import type { CompiledPeril } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import type { SeverityCurve } from '../../statistics/severity-curve.js';
import { maximumOf, totalOf, type PerilCost } from './peril-cost.js';

/** The part of each claim from `from` to `to`. Below the book's excess, `from` is negative. */
export interface Layer {
  from: number;
  to: number;
}

export function curveFor(peril: CompiledPeril, path: string, fix = 'Remove it'): SeverityCurve {
  if (peril.curve) return peril.curve;
  throw new InputError({
    path,
    message: `The book has no severity curve for ${peril.name}, so it cannot price this. ${fix}, or give the book a \`curve\`.`,
  });
}

/** Where an excess lies on the curve. One that a factor prices leaves the curve alone. */
export function excessOnCurve(
  { definition: { cover } }: CompiledPeril,
  excess: number | undefined,
  trend: number,
): number {
  return excess === undefined || cover?.excessFactor !== undefined
    ? 0
    : (excess - (cover?.excess ?? 0)) / trend;
}

/** The attritional cost above an excess, over that above the book's. */
export function attritionalShare(
  { peril: { curve, largestClaim: top }, attritionalLimit: limit }: PerilCost,
  excess: number,
): number {
  const to = Math.min(limit, top);
  return curve && excess !== 0 ? layerMean(curve, excess, to) / layerMean(curve, 0, to) : 1;
}

export const SEGMENTS = ['attritional', 'large', 'catastrophe'] as const;
export type Segment = (typeof SEGMENTS)[number];

/** The part of a layer that lies in a segment. */
export function segmentMean(cost: PerilCost, segment: Segment, { from, to }: Layer): number {
  const maximum = cost.catastrophe > 0 ? maximumOf(cost.peril) : Infinity;
  const edges = [-Infinity, cost.large > 0 ? cost.attritionalLimit : maximum, maximum, Infinity];
  const at = SEGMENTS.indexOf(segment);
  return layerMean(cost.peril.curve!, Math.max(from, edges[at]), Math.min(to, edges[at + 1]));
}

/**
 * What each segment is multiplied by, so that the total is multiplied by `ratio` and the segments
 * keep the proportions of `shares`. The total comes first because only so is a higher excess sure
 * to cost less, whatever the loads.
 */
export function spread(cost: PerilCost, ratio: number, shareOf: (segment: Segment) => number): number[] {
  const shares = SEGMENTS.map(shareOf);
  const weighted = SEGMENTS.reduce((sum, segment, at) => sum + cost[segment] * shares[at], 0);
  return shares.map((share) => (weighted > 0 ? (share * ratio * totalOf(cost)) / weighted : ratio));
}
