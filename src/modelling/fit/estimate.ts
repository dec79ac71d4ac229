import { InputError } from '../../core/errors.js';
import { listed } from '../../core/label.js';
import { fitGlm, type GlmOptions } from '../../statistics/glm/fit.js';
import { predict } from '../../statistics/glm/predict.js';
import type { GlmProblem, Penalty } from '../../statistics/glm/problem.js';
import type { GlmFit } from '../../statistics/glm/result.js';
import { aliasMessage } from './aliasing.js';
import type { GlmDesign, TermDesign } from './glm-design.js';

export const HELD = -1;

/** What is imposed on a term while it is estimated. */
export interface Restriction {
  /** By entry: those with the same number share an estimate, and HELD has none. */
  ties: Int32Array;
  /** Added to each entry's coefficient. */
  offsets: Float64Array;
  penalty?: Penalty;
}

/** No more than the claims force: an entry without any takes a neighbour's estimate, or has none. */
export const leastRestriction = ({ mainEffect, evidence }: TermDesign): Restriction => ({
  ties:
    mainEffect?.pooledWith.slice() ??
    Int32Array.from(evidence, (claims, entry) => (claims > 0 ? entry : HELD)),
  offsets: new Float64Array(evidence.length),
});

export function restrictedProblem({ problem, terms }: GlmDesign, restrictions: Restriction[]): GlmProblem {
  const restricted = {
    ...problem,
    terms: restrictions.map(({ ties, penalty }, at) => ({ variables: terms[at].variables, ties, penalty })),
  };
  if (restrictions.every(({ offsets }) => offsets.every((offset) => offset === 0))) return restricted;
  const offsets = restrictions.map(({ offsets: coefficients }) => ({ coefficients }));
  return { ...restricted, scale: predict(restricted, { intercept: 0, terms: offsets }) };
}

/**
 * A claim-free cell in a base level's row leaves an interaction nothing to be measured against. One of its
 * other cells is then held in its place, and `restrictions` records that.
 */
export function estimate(design: GlmDesign, restrictions: Restriction[], options: GlmOptions = {}): GlmFit {
  const problem = restrictedProblem(design, restrictions);
  let fit = fitGlm(problem, options);
  while (fit.outcome === 'separated') {
    const diverging = design.terms.flatMap(({ factors, exposure }, term) =>
      fit.terms[term].statuses.flatMap((status, entry) =>
        status === 'diverging' && factors.length > 1
          ? [{ term, entry, order: factors.length, exposure: exposure[entry] }]
          : [],
      ),
    );
    if (diverging.length === 0) break;
    const [{ term, entry }] = diverging.sort((a, b) => b.order - a.order || b.exposure - a.exposure);
    restrictions[term].ties[entry] = HELD;
    fit = fitGlm(problem, { cells: fit.cells });
  }
  return fit;
}

export const isUsable = ({ outcome, aliases }: GlmFit): boolean =>
  outcome === 'converged' && aliases.length === 0;

/** Returns a fit that can go into a book, and otherwise says why it cannot. */
export function usable(design: GlmDesign, fit: GlmFit): GlmFit {
  if (isUsable(fit)) return fit;
  const { title, terms } = design;
  const names = (indexes: number[]) =>
    listed(
      indexes.map((index) => terms[index].term),
      Infinity,
    );
  if (fit.aliases.length > 0)
    throw new InputError(fit.aliases.map((set) => ({ message: aliasMessage(design, set) })));
  const diverging = [...terms.keys()].filter((index) => fit.terms[index].statuses.includes('diverging'));
  throw new InputError(
    diverging.length > 0
      ? `The ${title} did not converge: there is no finite estimate for ${names(diverging)}, since the ` +
          'rows that would determine it have no claims. Leave a term out, group its levels, or give it `shrink`.'
      : `The ${title} did not converge in ${fit.iterations} iterations. Look for extreme values in ` +
          'its curves and exposure, cap the claims, or use fewer terms.',
  );
}
