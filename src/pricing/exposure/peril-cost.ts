// A peril's expected claims on the book: for the term, trended, and split at the risk's attritional limit.
import type { CompiledPeril } from '../../book/compile/book.js';
import type { Trends } from './basis.js';
import type { SizeMix } from './size-mix.js';

/** The size of the negative binomial. Perils that hold the same one share their uncertain frequency. */
export interface FrequencyUncertainty {
  size: number;
}

export interface PerilCost {
  peril: CompiledPeril;
  trends: Trends;
  /** The attritional limit, in the money of the cost date. */
  attritionalLimit: number;
  /** The cost under that limit, over the cost at the book's rates. */
  limitFactor: number;
  /** B: large over attritional. */
  load: number;
  sizes: SizeMix;
  /** How well the risk's own frequency is known, once its experience is blended in. Null: it is taken as known. */
  frequencyUncertainty?: FrequencyUncertainty | null;
  claimCount: number;
  attritional: number;
  large: number;
  /** The part of claims above the maximum. */
  catastrophe: number;
}

export const totalOf = ({ attritional, large, catastrophe }: PerilCost): number =>
  attritional + large + catastrophe;
