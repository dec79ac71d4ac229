import type { Cells } from './cells.js';
import { likelihoodCriterion, unitDeviance } from './family.js';
import { fisherWeight } from './link.js';
import type { GlmProblem } from './problem.js';
import type { FitStatistics } from './result.js';

/** Residuals under about 1e-8 of the means are the solver's, not the data's. */
const EXACT = 1e-16;

interface Means {
  /** By cell. */
  fitted: Float64Array;
  /** Under the intercept alone. */
  overall: number;
}

export function fitStatistics(
  problem: GlmProblem,
  cells: Cells,
  means: Means,
  parameterCount: number,
): FitStatistics {
  const { family, response, weights } = problem;
  const sums = sumOverRows(problem, cells, means);
  const exact = sums.pearson <= EXACT * sums.size;
  const deviance = exact ? 0 : Math.max(0, sums.deviance);
  const residualDegrees = sums.rowsUsed - parameterCount;
  const pearsonDispersion = exact || residualDegrees <= 0 ? null : sums.pearson / residualDegrees;
  const criterion = likelihoodCriterion(family, response, weights, deviance);
  return {
    deviance,
    nullDeviance: Math.max(0, sums.nullDeviance),
    parameterCount,
    residualDegrees,
    pearsonDispersion,
    dispersion: family.name === 'poisson' ? 1 : pearsonDispersion,
    aic: criterion === null ? null : criterion + 2 * parameterCount,
  };
}

function sumOverRows(problem: GlmProblem, { cellOfRow }: Cells, { fitted, overall }: Means) {
  const { family, response, weights, scale: scales } = problem;
  const sums = { deviance: 0, nullDeviance: 0, pearson: 0, size: 0, rowsUsed: 0 };
  for (let row = 0; row < cellOfRow.length; row++) {
    const weight = weights ? weights[row] : 1;
    if (weight === 0) continue;
    const observed = response[row];
    const scale = scales ? scales[row] : 1;
    const mean = scale * fitted[cellOfRow[row]];
    const size = weight * fisherWeight(family, mean);
    sums.deviance += weight * unitDeviance(family, observed, mean);
    sums.nullDeviance += weight * unitDeviance(family, observed, scale * overall);
    sums.pearson += observed === 0 ? size : size * (observed / mean - 1) ** 2;
    sums.size += size;
    sums.rowsUsed++;
  }
  return sums;
}
