import type { Cells } from './cells.js';
import { likelihoodCriterion, raise, unitDeviance } from './family.js';
import type { GlmProblem } from './problem.js';
import type { FitStatistics } from './result.js';

/** Residuals under about 1e-8 of the means are the solver's, not the data's. */
const EXACT = 1e-16;

export function fitStatistics(
  problem: GlmProblem,
  cells: Cells,
  means: { fitted: Float64Array; overall: number },
  parameterCount: number,
): FitStatistics {
  const { family, response, weights } = problem;
  const { deviance, pearson, rowsUsed, exact } = sumOverRows(problem, cells, means.fitted);
  const residualDegrees = rowsUsed - parameterCount;
  const pearsonDispersion = exact || residualDegrees <= 0 ? null : pearson / residualDegrees;
  const criterion = likelihoodCriterion(family, response, weights, deviance);
  return {
    deviance,
    nullDeviance: sumOverRows(problem, cells, new Float64Array(cells.count).fill(means.overall)).deviance,
    parameterCount,
    residualDegrees,
    pearsonDispersion,
    dispersion: family.name === 'poisson' ? 1 : pearsonDispersion,
    aic: criterion === null ? null : criterion + 2 * parameterCount,
  };
}

function sumOverRows(
  { family, response, weights, scale }: GlmProblem,
  { cellOfRow }: Cells,
  means: Float64Array,
) {
  let deviance = 0;
  let pearson = 0;
  let size = 0;
  let rowsUsed = 0;
  for (let row = 0; row < cellOfRow.length; row++) {
    const weight = weights ? weights[row] : 1;
    if (weight === 0) continue;
    const observed = response[row];
    const mean = means[cellOfRow[row]] * (scale ? scale[row] : 1);
    const fisherWeight = weight * raise(mean, 2 - family.power);
    deviance += weight * unitDeviance(family, observed, mean);
    pearson += observed === 0 ? fisherWeight : fisherWeight * (observed / mean - 1) ** 2;
    size += fisherWeight;
    rowsUsed++;
  }
  const exact = pearson <= EXACT * size;
  return { deviance: exact ? 0 : Math.max(0, deviance), pearson, rowsUsed, exact };
}
