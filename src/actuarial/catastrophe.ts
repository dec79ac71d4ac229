import { sum } from 'simple-statistics';
import { compoundOf } from '../statistics/compound.js';

interface EventLoss {
  loss: number;
  returnPeriod: number;
}

export interface TreatyLayer {
  limit: number;
  retention: number;
  placed: number;
  /** May be Infinity. */
  reinstatements: number;
  /** The price of reinstating the whole limit, as a share of the premium. */
  reinstatementRate: number;
  /** For the share that is placed. */
  premium: number;
}

const inLayer = (loss: number, { retention, limit }: TreatyLayer): number =>
  Math.min(limit, Math.max(0, loss - retention));

/** What one event recovers from a layer that is still whole. */
export const recovery = (loss: number, layer: TreatyLayer): number => layer.placed * inLayer(loss, layer);

export interface LayerCost {
  /** Expected recoveries in a year. */
  ceded: number;
  reinstatementPremium: number;
}

/** Each event on its own, as if the layer were whole when it came: its loss over its return period. */
export function layerCostByEvent(events: readonly EventLoss[], layer: TreatyLayer): LayerCost {
  const used = sum(events.map(({ loss, returnPeriod }) => inLayer(loss, layer) / returnPeriod));
  return costOf(layer, used, layer.reinstatements > 0 ? used : 0);
}

/** Events as independent Poisson streams, so that a bad year can use up the layer and its reinstatements. */
export function layerCostByYear(events: readonly EventLoss[], layer: TreatyLayer): LayerCost {
  const year = compoundOf(
    events.map(({ loss, returnPeriod }) => {
      const largest = inLayer(loss, layer);
      return { count: 1 / returnPeriod, largest, limitedMean: (x) => Math.min(x, largest) };
    }),
  );
  const { limit, reinstatements } = layer;
  return costOf(
    layer,
    year.limitedMean((reinstatements + 1) * limit),
    year.limitedMean(reinstatements * limit),
  );
}

/** Reinstatement is pro rata to amount, and in full as to time. */
const costOf = (layer: TreatyLayer, used: number, reinstated: number): LayerCost => ({
  ceded: layer.placed * used,
  reinstatementPremium: (layer.premium * layer.reinstatementRate * reinstated) / layer.limit,
});
