import type { Link } from '../neighbours.js';
import type { Family } from './family.js';

export type Codes = Int32Array | Uint8Array;

/** One integer a row, from 0 to `levelCount` − 1: never dummy columns. */
export interface CodedVariable {
  codes: Codes;
  levelCount: number;
  /** The level that the others are measured against. */
  base: number;
}

export interface NumericVariable {
  values: Float64Array;
}

export type Variable = CodedVariable | NumericVariable;

/** Added to the deviance, so it is on the deviance's scale. */
export interface Penalty {
  /**
   * Times the sum of squared coefficients. No entry is then held as the base: all shrink toward zero,
   * as random effects do, and the fit does not depend on which level is the base.
   */
  ridge?: number;
  /** Times the sum of squared differences between neighbouring entries: order 1 flattens, 2 straightens. */
  smoothing?: { strength: number; order: 1 | 2 };
  /** Times the sum of squared differences between the entries that are linked. */
  neighbours?: { strength: number; links: Link[] };
}

/**
 * A main effect or an interaction. It has one entry for each combination of its coded variables' levels,
 * the last variable running fastest, or a single entry if none is coded. A row adds to the linear
 * predictor its entry's coefficient times the product of the term's numeric variables.
 */
export interface Term {
  /** Indexes into the problem's variables. */
  variables: number[];
  /**
   * For each entry, a group number, or −1 to hold it at zero. A group shares one coefficient, and a group
   * that holds a base entry is zero throughout. Omitted: each entry stands alone.
   */
  ties?: ArrayLike<number>;
  penalty?: Penalty;
}

export interface Design {
  rowCount: number;
  variables: Variable[];
  /** There is always an intercept besides. Contrasts are R's treatment contrasts. */
  terms: Term[];
  /** The offset, before its logarithm is taken: a row's mean is scale × exp(linear predictor). */
  scale?: Float64Array;
}

export interface GlmProblem extends Design {
  family: Family;
  response: Float64Array;
  /** Prior weights. A row of weight zero takes no part, and is not counted in the degrees of freedom. */
  weights?: Float64Array;
}

export const isCoded = (variable: Variable): variable is CodedVariable => 'codes' in variable;
