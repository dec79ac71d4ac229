import { gamma, poisson, tweedie } from '../../statistics/glm/family.js';
import type { GlmProblem } from '../../statistics/glm/problem.js';
import { pick, selectClaims, totalsBy, type Claims } from '../data/model-data.js';
import type { GlmSpec } from '../model-parts.js';
import type { PerilDetail } from './fit-result.js';

/** A peril's rows, ready to fit. */
export type PerilRows = Pick<
  PerilDetail,
  'data' | 'exposure' | 'claims' | 'claimCount' | 'cappedCost' | 'levels'
> & {
  /** Where the peril covers only some rows: which. */
  picked?: Int32Array;
  /** With sizes for each item: the exposure to the book's excess, and the claims on its cover, already capped. */
  onBookCover?: { exposure: Float64Array; claims: Claims };
};

export interface Observations extends Pick<GlmProblem, 'family' | 'response' | 'weights' | 'scale'> {
  /** The policy row of each. Omitted: they are the policy rows. */
  rows?: Int32Array;
  /** By policy row, the claims that tell this model something. */
  evidence: Float64Array;
}

const DEFAULT_POWER = 1.5;

export function observationsOf({ kind, power }: GlmSpec, peril: PerilRows, stated = Infinity): Observations {
  const { claimCount, onBookCover } = peril;
  const { exposure, claims } = onBookCover ?? peril;
  const cap = onBookCover ? Infinity : stated;
  if (kind === 'frequency')
    return { family: poisson, response: claimCount, scale: exposure, evidence: claimCount };
  if (kind === 'purePremium') {
    const cappedCost = onBookCover
      ? totalsBy(claims.rows, exposure.length, claims.amounts)
      : peril.cappedCost;
    return {
      family: tweedie(power ?? DEFAULT_POWER),
      response: cappedCost.map((cost, row) => Math.max(0, cost) / exposure[row]),
      weights: exposure,
      evidence: claimCount.map((count, row) => (cappedCost[row] > 0 ? count : 0)),
    };
  }
  const { rows, counts, amounts } = selectClaims(claims, (claim) => claims.amounts[claim] > 0);
  return {
    family: gamma,
    rows,
    response: amounts.map((amount, claim) => Math.min(amount / counts[claim], cap)),
    weights: counts,
    evidence: totalsBy(rows, exposure.length, counts),
  };
}

/** A column of the policy rows, at each observation. */
export const atObservations = <Column extends Float64Array | Int32Array>(
  { rows }: Observations,
  column: Column,
): Column => (rows ? pick(column, rows) : column);
