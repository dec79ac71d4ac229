import { InputError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { pathText } from '../../core/schema/origin.js';
import { collapse } from '../../statistics/glm/cells.js';
import { fisherWeight, nullMean } from '../../statistics/glm/link.js';
import { strengthsIn } from '../../statistics/glm/penalty.js';
import type { Penalty } from '../../statistics/glm/problem.js';
import { Dispersion } from '../../statistics/reml/dispersion.js';
import { fitByReml, type OpenTerm, type RemlData } from '../../statistics/reml/fit.js';
import { total } from '../data/model-data.js';
import { restrictedProblem, type Restriction } from '../fit/estimate.js';
import type { GlmDesign, TermDesign } from '../fit/glm-design.js';
import { isPenalised, PENALTY_KEYS, type PenaltyKey } from './shape.js';

/** In claims: with `shrink: k`, a level of n claims keeps about n / (n + k) of its own effect. */
export type Strengths = Partial<Record<PenaltyKey, number>>;

const KINDS = { shrink: 'ridge', smooth: 'smoothing', neighbours: 'neighbours' } as const;
const FIRST_GUESSES = { shrink: 20, smooth: 100, neighbours: 100 };

type Shaped = Pick<TermDesign, 'shape' | 'links'>;

export const openPenalty = (term: Shaped, perClaim: number): Pick<OpenTerm, 'penalty' | 'open'> => ({
  penalty: penaltyOf(term, firstStrengths(term), perClaim),
  open: PENALTY_KEYS.filter((key) => term.shape[key] === 'auto').map((key) => KINDS[key]),
});

/** A design's terms with their penalties, and all that REML needs to choose those that are `auto`. */
export function openProblem(design: GlmDesign, restrictions: Restriction[]) {
  const problem = restrictedProblem(design, restrictions);
  const cells = collapse(problem);
  const data: RemlData = {
    family: problem.family,
    cells,
    dispersion: new Dispersion(problem, cells, design.clusters),
  };
  const perClaim = informationPerClaim(design, restrictions);
  const terms = design.terms.map((term, at): OpenTerm => ({
    ...problem.terms[at],
    ...openPenalty(term, perClaim),
    ordered: term.ordered,
  }));
  return { data, terms, perClaim };
}

/** The term's strengths: as stated, or else as in the `chosen` penalty. */
export function strengthsOf(
  { shape }: Pick<TermDesign, 'shape'>,
  chosen: Penalty | undefined,
  perClaim: number,
): Strengths {
  const found = new Map(strengthsIn(chosen));
  return Object.fromEntries(
    PENALTY_KEYS.flatMap((key) => {
      const strength =
        shape[key] === 'auto' ? roundedStrength(found.get(KINDS[key])! / perClaim) : shape[key];
      return strength ? [[key, strength]] : [];
    }),
  );
}

export const roundedStrength = (strength: number): number => Number(strength.toPrecision(3));

/** Sets each restriction's penalty, and returns the strengths. Those that are `auto` are chosen together. */
export function chooseStrengths(
  design: GlmDesign,
  restrictions: Restriction[],
  progress?: Progress,
): Strengths[] {
  const { terms } = design;
  let strengths = terms.map(firstStrengths);
  if (!terms.some(isPenalised)) return strengths;
  const perClaim = informationPerClaim(design, restrictions);
  const open = terms.flatMap((term) =>
    PENALTY_KEYS.filter((key) => term.shape[key] === 'auto').map((key) => ({ term, key })),
  );
  if (open.length > 0) {
    for (const { term, key } of open) refuseTooFewRows(term, key, design);
    progress?.(`Choosing how far to smooth the ${design.title}`, 0);
    const problem = openProblem(design, restrictions);
    const chosen = fitByReml(problem.data, problem.terms).terms;
    strengths = terms.map((term, at) => strengthsOf(term, chosen[at].penalty, perClaim));
  }
  terms.forEach((term, at) => (restrictions[at].penalty = penaltyOf(term, strengths[at], perClaim)));
  return strengths;
}

const firstStrengths = ({ shape }: Shaped): Strengths =>
  Object.fromEntries(
    PENALTY_KEYS.filter((key) => shape[key]).map((key) => [
      key,
      shape[key] === 'auto' ? FIRST_GUESSES[key] : shape[key],
    ]),
  );

const penaltyOf = (term: Shaped, { shrink, smooth, neighbours }: Strengths, perClaim: number): Penalty => ({
  ridge: shrink && shrink * perClaim,
  smoothing: smooth === undefined ? undefined : { strength: smooth * perClaim, order: 2 },
  neighbours: neighbours === undefined ? undefined : { strength: neighbours * perClaim, links: term.links },
});

/** A Poisson or Gamma claim carries one unit of information; a Tweedie one depends on the currency. */
function informationPerClaim(design: GlmDesign, restrictions: Restriction[]): number {
  if (design.problem.family.name !== 'tweedie') return 1;
  const all = collapse({ ...restrictedProblem(design, restrictions), variables: [] });
  return (
    (all.weights[0] * fisherWeight(design.problem.family, nullMean(all))) / total(design.terms[0].evidence)
  );
}

/** Counts have a known variance. The variance of amounts can be estimated only where a level has several rows. */
function refuseTooFewRows({ term, evidence, shapePath }: TermDesign, key: string, design: GlmDesign): void {
  const { family, rowCount } = design.problem;
  if (family.name === 'poisson' || rowCount > evidence.filter((claims) => claims > 0).length) return;
  throw new InputError({
    path: pathText([...shapePath, key]),
    message: `Each level of ${term} has only one row, so its effect cannot be separated from chance. Give a strength in claims, such as 20.`,
  });
}
