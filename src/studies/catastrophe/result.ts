import type { TreatyLayer, LayerCost } from '../../actuarial/catastrophe.js';
import type { ExposureRate } from '../../book/schema/pricing.js';

export interface SegmentCost {
  /** Of the gross annual cost. */
  share: number;
  gross: number;
  /** Its part of the net cost of reinsurance. */
  reinsurance: number;
  toLoad: number;
}

export interface CatastropheResult {
  annual: LayerCost & { gross: number; retained: number; premium: number; toLoad: number };
  events: {
    name: string;
    returnPeriod: number;
    /** By segment. */
    losses: Record<string, number>;
    loss: number;
    ceded: number;
    retained: number;
    annualCost: number;
  }[];
  layers: (Pick<TreatyLayer, 'limit' | 'retention' | 'placed' | 'premium'> & LayerCost)[];
  segments: Record<string, SegmentCost>;
  /** For a book's `pricing`. Null unless the study says what they are charged on. */
  rates: { catastrophe: ExposureRate; reinsurance: ExposureRate } | null;
}
