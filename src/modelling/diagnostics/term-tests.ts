import jStat from 'jstat';
import { dropEachTerm, type TermDrop } from '../../statistics/glm/drop-terms.js';
import { strengthsIn } from '../../statistics/glm/penalty.js';
import type { FitStatistics } from '../../statistics/glm/result.js';
import { isUsable } from '../fit/estimate.js';
import type { GlmDetail } from '../fit/fit-result.js';

export type TermTest = TermDrop & {
  /** The likelihood-ratio test, as R's `drop1(test = "Chisq")` has it. Null where there is nothing to test by. */
  pValue: number | null;
  /** The same with `cautiousDispersion`. */
  cautiousPValue: number | null;
};

/** A Poisson model's dispersion is 1 by assumption. Where its counts vary more, this is Pearson's. */
export const cautiousDispersion = ({ dispersion, pearsonDispersion }: FitStatistics): number | null =>
  dispersion && Math.max(dispersion, pearsonDispersion ?? 0);

/** Whether each term earns its place in the unshaped model. Undefined if that model could not be fitted without penalties. */
export function termTests({ problem, fit }: GlmDetail['unshaped']): TermTest[] | undefined {
  if (!isUsable(fit) || problem.terms.some(({ penalty }) => strengthsIn(penalty).length > 0))
    return undefined;
  return dropEachTerm(problem, fit).map((drop) => {
    const pValueAt = (scale: number | null) =>
      drop.outcome === 'converged' && drop.degrees > 0 && scale !== null
        ? Math.max(0, 1 - jStat.chisquare.cdf(drop.devianceRise / scale, drop.degrees))
        : null;
    return {
      ...drop,
      pValue: pValueAt(fit.dispersion),
      cautiousPValue: pValueAt(cautiousDispersion(fit)),
    };
  });
}
