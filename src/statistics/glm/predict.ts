import { toMeans } from './link.js';
import type { Design } from './problem.js';
import type { Coefficients } from './result.js';
import { addEffects, termRows } from './terms.js';

/** Each row's mean, with its scale. */
export function predict({ rowCount, variables, terms, scale }: Design, fit: Coefficients): Float64Array {
  const predictors = new Float64Array(rowCount).fill(fit.intercept);
  terms.forEach((term, index) => {
    const { entries, values } = termRows(term, variables, rowCount);
    addEffects(predictors, Float64Array.from(fit.terms[index].coefficients), entries, values);
  });
  const means = toMeans(predictors);
  if (scale) for (let row = 0; row < rowCount; row++) means[row] *= scale[row];
  return means;
}
