// A peril's claims are held in three segments, which experience can move apart.
import { ratioOr } from '../../core/ratio-of.js';
import { maximumOf } from '../exposure/loads.js';
import { totalOf, type PerilCost } from '../exposure/peril-cost.js';
import type { Multiplier } from '../exposure/rescale.js';
import { costOf, type Slice } from '../exposure/size-mix.js';
import type { Worksheet } from '../worksheet.js';

const SEGMENTS = ['attritional', 'large', 'catastrophe'] as const;

/** The slices' cost on the curve, in each segment. One with no cost of its own goes with the one before. */
function segmentCosts(cost: PerilCost, slices: Slice[]): number[] {
  const maximum = cost.catastrophe > 0 ? maximumOf(cost.peril) : Infinity;
  const limit = cost.large > 0 ? cost.attritionalLimit : maximum;
  return [costOf(slices, -Infinity, limit), costOf(slices, limit, maximum), costOf(slices, maximum)];
}

/** Gives the expected claims in any slices, where those in `whole` are the peril's. */
export function claimsByLayer(cost: PerilCost, whole: Slice[]): (slices: Slice[]) => number {
  // The loads of a book with one curve need not agree with that curve, so only their total is shared out.
  if (!cost.peril.sizes) {
    const money = ratioOr(totalOf(cost), costOf(whole), 0);
    return (slices) => money * costOf(slices);
  }
  const money = segmentCosts(cost, whole).map((onCurve, at) => ratioOr(cost[SEGMENTS[at]], onCurve, 0));
  return (slices) => segmentCosts(cost, slices).reduce((sum, onCurve, at) => sum + money[at] * onCurve, 0);
}

/** The share of each segment of `whole` that lies in `slices`. */
export function segmentShares(cost: PerilCost, whole: Slice[], slices: Slice[]): number[] {
  const wholes = segmentCosts(cost, whole);
  return segmentCosts(cost, slices).map((part, at) => ratioOr(part, wholes[at], 0));
}

/**
 * What each segment is multiplied by, so that the total is multiplied by `ratio` and the segments
 * keep the proportions of `shares`. The total comes first because only so is a higher excess sure
 * to cost less, whatever the loads.
 */
export function spread(cost: PerilCost, ratio: number, shares: number[]): number[] {
  const weighted = SEGMENTS.reduce((sum, segment, at) => sum + cost[segment] * shares[at], 0);
  return shares.map((share) => (weighted > 0 ? (share * ratio * totalOf(cost)) / weighted : ratio));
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
