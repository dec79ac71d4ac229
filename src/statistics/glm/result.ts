import type { Cells } from './cells.js';

/**
 * - `estimated`: from the data, or from the penalty where there are none.
 * - `held`: zero, as a base or by a tie.
 * - `redundant`: zero, because empty cells leave the term's margins able to fit it exactly.
 * - `aliased`: zero, because other terms say the same thing. See `aliases`.
 * - `empty`: zero, because no row bears on it.
 * - `diverging`: it has no finite estimate, and its value is merely where the solver stopped.
 */
export type EntryStatus = 'estimated' | 'held' | 'redundant' | 'aliased' | 'empty' | 'diverging';

export interface Coefficients {
  intercept: number;
  /** For each term, a coefficient for each entry. */
  terms: { coefficients: ArrayLike<number> }[];
}

export interface TermFit {
  coefficients: number[];
  /** Null unless the entry is estimated and the dispersion is known. */
  standardErrors: (number | null)[];
  /** Of a one-way term with a ridge, which holds no base: those of each entry less the base. */
  contrastErrors?: (number | null)[];
  statuses: EntryStatus[];
  /** Whether any row falls in the entry. A prediction for one without rests on no data of its own. */
  observed: boolean[];
}

/** Over rows, as R's `glm` reports them. Null is a figure that does not exist. */
export interface FitStatistics {
  deviance: number;
  /** Of the intercept alone, with the offset. */
  nullDeviance: number;
  /** Coefficients estimated, with the intercept. Under a penalty it is the effective number. */
  parameterCount: number;
  residualDegrees: number;
  /** Pearson's statistic over the residual degrees of freedom; null for a saturated or exact fit. */
  pearsonDispersion: number | null;
  /** What the standard errors use: 1 for Poisson, otherwise Pearson's. */
  dispersion: number | null;
  /** Null for Tweedie, for fractional counts, and for an exact Gamma fit. */
  aic: number | null;
}

export interface GlmFit extends Coefficients, FitStatistics {
  /** `separated`: some rows' means head to zero without end. Only `converged` gives usable estimates. */
  outcome: 'converged' | 'separated' | 'stalled';
  iterations: number;
  interceptStandardError: number | null;
  terms: TermFit[];
  /** Each is a set of terms, by index, that are linearly dependent. A constant term is a set of one. */
  aliases: number[][];
  /** The collapsed rows, which a refit of the same rows can use again. */
  cells: Cells;
  /** By cell, per unit of scale. */
  means: Float64Array;
}
