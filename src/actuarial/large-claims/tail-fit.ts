import type { ParetoFit } from '../../statistics/pareto-fit.js';

export interface TailFit extends ParetoFit {
  threshold: number;
  exceedances: number;
  /** The share of claims above the threshold. */
  probability: number;
}
