// Deviance residuals, over the square root of the dispersion: near the standard normal where the model holds.
import { unitDeviance, type Family } from '../../statistics/glm/family.js';
import type { GlmDetail } from '../fit/fit-result.js';
import { groupsByFittedRate } from './rate-order.js';

const MOST_GROUPS = 100;
const FEWEST_GROUPS = 5;
/** With fewer, a group's residual is too skew to read against the normal. */
const CLAIMS_PER_GROUP = 20;
const MOST_OUTLIERS = 5;
const RESIDUAL_STEP = 0.5;
const RESIDUAL_REACH = 5;

function residualOf(family: Family, observed: number, fitted: number, precision: number): number {
  const size = Math.sqrt(Math.max(0, precision * unitDeviance(family, observed, fitted)));
  return observed < fitted ? -size : size;
}

/** Most rows have no claim, and their residuals show only that. Groups of like fitted rate show the fit. */
export function groupedResiduals(detail: GlmDetail, dispersion: number, claimCount: number) {
  const count = Math.max(FEWEST_GROUPS, Math.min(MOST_GROUPS, Math.floor(claimCount / CLAIMS_PER_GROUP)));
  const { family } = detail.unshaped.problem;
  return groupsByFittedRate(detail, count).map(({ exposure, actual, predicted }) => ({
    fitted: predicted / exposure,
    residual: residualOf(family, actual / exposure, predicted / exposure, exposure / dispersion),
  }));
}

export interface RowResiduals {
  /** Steps of `RESIDUAL_STEP` about each centre. The first and the last take in all beyond them. */
  histogram: { centre: number; count: number }[];
  /** The largest in size. `at` is the observation. */
  outliers: { at: number; residual: number }[];
}

export function rowResiduals(detail: GlmDetail, dispersion: number): RowResiduals {
  const { observed, predicted, weights } = detail;
  const { family } = detail.unshaped.problem;
  const side = RESIDUAL_REACH / RESIDUAL_STEP;
  const counts = new Int32Array(2 * side + 1);
  const outliers: RowResiduals['outliers'] = [];
  let smallestKept = 0;
  for (let at = 0; at < observed.length; at++) {
    const residual = residualOf(family, observed[at], predicted[at], weights[at] / dispersion);
    counts[side + Math.max(-side, Math.min(side, Math.round(residual / RESIDUAL_STEP)))]++;
    if (Math.abs(residual) <= smallestKept) continue;
    outliers.push({ at, residual });
    outliers.sort((a, b) => Math.abs(b.residual) - Math.abs(a.residual)).splice(MOST_OUTLIERS);
    if (outliers.length === MOST_OUTLIERS) smallestKept = Math.abs(outliers[MOST_OUTLIERS - 1].residual);
  }
  return {
    histogram: Array.from(counts, (count, step) => ({ centre: (step - side) * RESIDUAL_STEP, count })),
    outliers,
  };
}
