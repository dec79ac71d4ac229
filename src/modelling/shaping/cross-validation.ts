import { collapse, type Cells } from '../../statistics/glm/cells.js';
import { unitDeviance, type Family } from '../../statistics/glm/family.js';
import { fitGlm } from '../../statistics/glm/fit.js';
import { nullMean, toMeans } from '../../statistics/glm/link.js';
import type { GlmProblem, Term } from '../../statistics/glm/problem.js';
import { solve } from '../../statistics/glm/solver.js';
import { buildSystem } from '../../statistics/glm/system.js';
import { seededRandom } from '../../statistics/random.js';

export const FOLDS = 5;
/** In the predictors. Scores differ by far more than this leaves in them. */
const TOLERANCE = 1e-4;
/** A level that a fold leaves claim-free is predicted at nothing, which would swamp every score. */
const LEAST_PREDICTION = 1e-3;

/**
 * Gives the held-out deviance of any terms on a problem's rows, less a constant. Rows of one of the
 * `units` stay in one fold. After the first pass, all the work is on cells.
 */
export function crossValidator(problem: GlmProblem, units: Int32Array): (terms: Term[]) => number {
  const whole = fitGlm(problem);
  const { cells } = whole;
  const foldOf = dealFolds(units);
  const byCell = [{ codes: cells.cellOfRow, levelCount: cells.count, base: 0 }];
  const cellsOf = (takes: (fold: number) => boolean): Cells => {
    const taken = new Float64Array(problem.rowCount);
    for (let row = 0; row < taken.length; row++)
      if (takes(foldOf[row])) taken[row] = problem.weights?.[row] ?? 1;
    const { weights, totals } = collapse({ ...problem, variables: byCell, weights: taken });
    return { ...cells, weights, totals };
  };
  const folds = [...Array(FOLDS).keys()]
    .map((fold) => ({
      training: cellsOf((each) => each !== fold),
      heldOut: cellsOf((each) => each === fold),
    }))
    .filter(({ training }) => nullMean(training) > 0);

  return (terms) =>
    folds.reduce((sum, { training, heldOut }) => {
      const { outcome, predictors } = solve(buildSystem(problem.family, terms, training), whole, TOLERANCE);
      if (outcome === 'stalled') return Infinity;
      return (
        sum + devianceOf(problem.family, heldOut, toMeans(predictors), LEAST_PREDICTION * nullMean(training))
      );
    }, 0);
}

/** Dealt in shuffled rounds, so that no fold is left empty. */
function dealFolds(units: Int32Array): Uint8Array {
  const random = seededRandom(1);
  const foldOfUnit = new Int8Array(units.reduce((most, unit) => Math.max(most, unit)) + 1).fill(-1);
  const folds = new Uint8Array(units.length);
  let hand: number[] = [];
  units.forEach((unit, row) => {
    if (hand.length === 0) hand = [...Array(FOLDS).keys()];
    if (foldOfUnit[unit] < 0) [foldOfUnit[unit]] = hand.splice(random.index(hand.length), 1);
    folds[row] = foldOfUnit[unit];
  });
  return folds;
}

function devianceOf(family: Family, { weights, totals }: Cells, means: Float64Array, least: number): number {
  let deviance = 0;
  for (let cell = 0; cell < means.length; cell++) {
    const weight = weights[cell];
    if (weight > 0)
      deviance += weight * unitDeviance(family, totals[cell] / weight, Math.max(means[cell], least));
  }
  return deviance;
}
