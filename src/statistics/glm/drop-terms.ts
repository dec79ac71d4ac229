import { collapse } from './cells.js';
import { CellLoss, predictorOf } from './link.js';
import type { GlmProblem } from './problem.js';
import type { GlmFit } from './result.js';
import { solve } from './solver.js';
import { System } from './system.js';
import { isMargin } from './terms.js';

/** The error left in a deviance goes with the square of this error in the predictors. */
const TOLERANCE = 1e-4;

/** `marginal`: an interaction contains the term, so that, as in R's `drop1`, it is not dropped. */
export type TermDrop =
  { outcome: 'converged'; devianceRise: number; degrees: number } | { outcome: 'marginal' | 'failed' };

/**
 * Refits an unpenalised model without each term in turn. No refit goes back to the rows: the cells merge
 * further, and their losses differ by what the rows' deviances do.
 */
export function dropEachTerm({ family, terms }: GlmProblem, fit: GlmFit): TermDrop[] {
  const { count, variables, weights, totals } = fit.cells;
  const response = totals.map((total, cell) => total / weights[cell]);
  const fullLoss = new CellLoss(family, fit.cells);
  fullLoss.evaluate(fit.means.map(predictorOf));

  return terms.map((dropped, index) => {
    if (terms.some((term) => isMargin(dropped, term))) return { outcome: 'marginal' };
    const kept = terms.toSpliced(index, 1);
    const used = [...new Set(kept.flatMap((term) => term.variables))].sort((a, b) => a - b);
    const system = new System(
      family,
      kept.map((term) => ({ ...term, variables: term.variables.map((each) => used.indexOf(each)) })),
      collapse({
        family,
        rowCount: count,
        variables: used.map((each) => variables[each]),
        response,
        weights,
      }),
    );
    const start = { intercept: fit.intercept, terms: fit.terms.toSpliced(index, 1) };
    const { outcome, loss } = solve(system, start, TOLERANCE);
    if (outcome !== 'converged') return { outcome: 'failed' };
    return {
      outcome,
      devianceRise: Math.max(0, 2 * (loss - fullLoss.value)),
      degrees: fit.parameterCount - (system.layout.columnCount - system.dependencies.length),
    };
  });
}
