import { InputError } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import { pathText } from '../../core/schema/origin.js';
import { collapse } from '../../statistics/glm/cells.js';
import { fisherWeight, nullMean } from '../../statistics/glm/link.js';
import type { GlmProblem, Penalty } from '../../statistics/glm/problem.js';
import { total } from '../data/model-data.js';
import { restrictedProblem, type Restriction } from '../fit/estimate.js';
import type { TariffDesign, TermDesign } from '../fit/tariff-design.js';
import { crossValidator, FOLDS } from './cross-validation.js';

/** In claims: with `shrink: k`, a level of n claims keeps about n / (n + k) of its own effect. */
export interface Strengths {
  shrink?: number;
  smooth?: number;
}

export interface Validation {
  /** By observation. Those of one unit stay in one fold. */
  units: Int32Array;
  progress?: Progress;
}

const KINDS = ['shrink', 'smooth'] as const;
const [WEAKEST, FIRST_GUESS, STRONGEST] = [1 / 4, 16, 4 ** 10];

export const isPenalised = ({ shape }: TermDesign): boolean =>
  KINDS.some((kind) => shape[kind] !== undefined);

/**
 * Sets each restriction's penalty, and returns the strengths. An `auto` one is that with the least
 * cross-validated deviance, a term at a time.
 */
export function chooseStrengths(
  design: TariffDesign,
  restrictions: Restriction[],
  { units, progress }: Validation,
): Strengths[] {
  const { terms } = design;
  const strengths = terms.map(({ shape }): Strengths => {
    const [shrink, smooth] = KINDS.map((kind) => (shape[kind] === 'auto' ? FIRST_GUESS : shape[kind]));
    return { shrink, smooth };
  });
  if (!terms.some(isPenalised)) return strengths;

  const problem = restrictedProblem(design, restrictions);
  const perClaim = informationPerClaim(problem, total(terms[0].evidence));
  const penalised = () =>
    problem.terms.map((term, at) => ({ ...term, penalty: penaltyOf(strengths[at], perClaim) }));
  const open = terms.flatMap((term, at) =>
    KINDS.filter((kind) => term.shape[kind] === 'auto').map((kind) => ({ term, at, kind })),
  );
  for (const { term, kind } of open) refuseTooFewRows(term, kind, problem.rowCount);
  if (open.length > 0) {
    const scoreOf = crossValidator({ ...problem, terms: penalised() }, units);
    for (const [done, { term, at, kind }] of open.entries()) {
      progress?.(`Cross-validating how far to ${kind} ${term.term}`, done / open.length);
      strengths[at][kind] = bestStrength((strength) => {
        strengths[at][kind] = strength;
        return scoreOf(penalised());
      });
    }
  }
  penalised().forEach(({ penalty }, at) => (restrictions[at].penalty = penalty));
  return strengths;
}

const penaltyOf = ({ shrink, smooth }: Strengths, perClaim: number): Penalty => ({
  ridge: shrink && shrink * perClaim,
  smoothing: smooth === undefined ? undefined : { strength: smooth * perClaim, order: 2 },
});

/** A Poisson or Gamma claim carries one unit of information; a Tweedie one depends on the currency. */
function informationPerClaim(problem: GlmProblem, claimCount: number): number {
  if (problem.family.name !== 'tweedie') return 1;
  const all = collapse({ ...problem, variables: [] });
  return (all.weights[0] * fisherWeight(problem.family, nullMean(all))) / claimCount;
}

function refuseTooFewRows({ term, evidence, shapePath }: TermDesign, kind: string, rowCount: number): void {
  const levels = evidence.filter((claims) => claims > 0).length;
  if (rowCount >= Math.max(2 * levels, 2 * FOLDS)) return;
  throw new InputError({
    path: pathText([...shapePath, kind]),
    message: `${rowCount} rows are too few to cross-validate ${term}. Give a strength in claims, such as 20.`,
  });
}

/** Up by fours until the score has twice got worse, then a doubling either side of the best. */
function bestStrength(scoreOf: (strength: number) => number): number {
  let best = { strength: FIRST_GUESS, score: Infinity };
  const consider = (strength: number) => {
    const score = scoreOf(strength);
    if (score < best.score) best = { strength, score };
  };
  for (let strength = WEAKEST; strength <= Math.min(STRONGEST, 16 * best.strength); strength *= 4)
    consider(strength);
  [best.strength / 2, best.strength * 2].forEach(consider);
  return best.strength;
}
