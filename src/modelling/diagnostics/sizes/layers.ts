// The layers that cost is shown in. Amounts are above the book's excess, in the money of its cost date.
import { hasClaimSizes, type Peril } from '../../../book/schema/rate-book.js';
import { ratioOr } from '../../../core/ratio-of.js';
import { costOf, type Slice } from '../../../pricing/exposure/size-mix.js';
import { roundNumbers } from '../../../statistics/round-numbers.js';
import { sizeOf } from '../../assumptions/restate.js';
import { total, type Claims } from '../../data/model-data.js';

export interface Layers {
  /** From −∞ to ∞, so that there is one more than there are layers. */
  edges: number[];
  /** The position of the first layer above the cap: past the last, where there is no cap. */
  firstLarge: number;
}

/** Few, because each is a pass over every row. */
const MULTIPLES = [0.02, 0.1, 0.4, 1, 2, 5, 20, 100];

/** Where large claims start: the cap, or else a round amount a few times the mean claim. */
export const largeClaimSize = (cap: number | undefined, meanClaim: number): number =>
  cap ?? roundNumbers(2 * meanClaim, 10 * meanClaim, [1, 2.5, 5])[0];

const roundMultiples = (amount: number, multiples: number[]): number[] =>
  multiples.map((multiple) => (multiple === 1 ? amount : Number((multiple * amount).toPrecision(3))));

/** Without sizes in the book, or single claims to set against them, the cap is the only edge. */
export function layersOf(peril: Peril, claims: Claims, isListed: boolean): Layers {
  const { cap } = peril;
  let inner = cap === undefined ? [] : [cap];
  if (isListed && hasClaimSizes(peril)) {
    const sizes = claims.amounts.map((_, claim) => sizeOf(claims, claim)).filter((size) => size > 0);
    const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
    inner = roundMultiples(largeClaimSize(cap, total(sizes) / sizes.length), MULTIPLES).filter(
      (edge) => edge === cap || edge < largest,
    );
  }
  const edges = [-Infinity, ...inner, Infinity];
  return { edges, firstLarge: edges.indexOf(cap ?? Infinity) };
}

/** Each layer's share of the capped cost, or of the cost above the cap, whichever it is part of. */
export function layerShares({ edges, firstLarge }: Layers, slices: Slice[]): number[] {
  const costs = edges.slice(1).map((high, layer) => costOf(slices, edges[layer], high));
  return [costs.slice(0, firstLarge), costs.slice(firstLarge)].flatMap((part) => {
    const whole = part.reduce((sum, cost) => sum + cost, 0);
    // A stated load may have a cost where the curve has none.
    return part.map((cost, at) => ratioOr(cost, whole, Number(at === 0)));
  });
}
