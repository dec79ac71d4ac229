import { CellLoss, predictorOf } from './link.js';
import { penaliseScore, termSquares } from './penalty.js';
import type { GlmProblem } from './problem.js';
import type { GlmFit } from './result.js';
import { termRows } from './terms.js';

/**
 * By term and entry, how fast the penalised likelihood would rise with that entry's coefficient alone.
 * At a fit it is zero for a free entry, and shows which way a tied or held one is pulling.
 */
export function entryScores(
  { family, terms }: Pick<GlmProblem, 'family' | 'terms'>,
  fit: GlmFit,
): Float64Array[] {
  const { variables, count } = fit.cells;
  const loss = new CellLoss(family, fit.cells);
  loss.evaluate(fit.means.map(predictorOf));
  return terms.map((term, at) => {
    const { entryCount, entries, values } = termRows(term, variables, count);
    const scores = new Float64Array(entryCount);
    for (let cell = 0; cell < count; cell++)
      scores[entries[cell]] += loss.score[cell] * (values?.[cell] ?? 1);
    const squares = termSquares({ term, columns: Int32Array.from(scores.keys()) }, variables);
    return penaliseScore(scores, squares, Float64Array.from(fit.terms[at].coefficients));
  });
}
