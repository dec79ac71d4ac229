// Reserves from a cost for each weighted claim: Johnson's, and Mango and Allen's.
import { mean } from 'simple-statistics';
import { exponentialTrend } from '../trend/exponential.js';

export interface ClaimCounts {
  opened: number;
  closed: number;
  /** At the end of the year. */
  open: number;
}

/** A claim costs double in the year that it is opened, and nothing in the year that it closes. */
export const JOHNSON_WEIGHTS: ClaimCounts = { opened: 1, closed: 0, open: 1 };
export const MANGO_ALLEN_WEIGHTS: ClaimCounts = { opened: 1, closed: 1, open: 1 };

export const weightedClaims = (counts: ClaimCounts, weights: ClaimCounts): number =>
  counts.opened * weights.opened + counts.closed * weights.closed + counts.open * weights.open;

interface CostLevel {
  /** At the latest year's prices. */
  cost: number;
  /** Null where none is stated and there is only one year to fit. */
  trend: number | null;
}

/**
 * Years count back from the latest, which is 0. With a stated trend the costs are brought to that year
 * and averaged; without, an exponential curve gives both the trend and the level.
 */
export function costLevel(years: number[], costs: number[], stated?: number): CostLevel {
  const fitted = stated === undefined ? exponentialTrend(years, costs) : undefined;
  if (fitted) return { cost: fitted.fitted(0), trend: fitted.rate };
  const cost = mean(costs.map((past, at) => past * (1 + (stated ?? 0)) ** -years[at]));
  return { cost, trend: stated ?? null };
}
