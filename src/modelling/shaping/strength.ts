import { InputError } from '../../errors.js';
import { collapse, type Cells } from '../../statistics/glm/cells.js';
import { unitDeviance } from '../../statistics/glm/family.js';
import { fitGlm } from '../../statistics/glm/fit.js';
import { fisherWeight, nullMean } from '../../statistics/glm/link.js';
import { predict } from '../../statistics/glm/predict.js';
import type { GlmProblem, Penalty } from '../../statistics/glm/problem.js';
import type { GlmFit } from '../../statistics/glm/result.js';
import { seededRandom } from '../../statistics/random.js';
import { pathText } from '../../tables/origin.js';
import { total } from '../data/model-data.js';
import { restrictedProblem, type Restriction } from '../fit/estimate.js';
import type { TariffDesign, TermDesign } from '../fit/tariff-design.js';

/** In claims: with `shrink: k`, a level of n claims keeps about n / (n + k) of its own effect. */
export interface Strengths {
  shrink?: number;
  smooth?: number;
}

const KINDS = ['shrink', 'smooth'] as const;
const FOLDS = 5;
const [WEAKEST, FIRST_GUESS, STRONGEST] = [1 / 4, 16, 4 ** 10];
/** A level that a fold leaves claim-free is predicted at nothing, which would swamp every score. */
const LEAST_PREDICTION = 1e-3;

export const isPenalised = ({ shape }: TermDesign): boolean => KINDS.some((kind) => shape[kind] !== undefined);

/**
 * Sets each restriction's penalty, and returns the strengths. An `auto` one is that with the least
 * cross-validated deviance, a term at a time. Observations of one of the `units` stay in one fold.
 */
export function chooseStrengths(design: TariffDesign, restrictions: Restriction[], units: Int32Array): Strengths[] {
  const { terms } = design;
  const strengths = terms.map(({ shape }): Strengths => {
    const [shrink, smooth] = KINDS.map((kind) => (shape[kind] === 'auto' ? FIRST_GUESS : shape[kind]));
    return { shrink, smooth };
  });
  if (!terms.some(isPenalised)) return strengths;

  const problem = restrictedProblem(design, restrictions);
  const perClaim = informationPerClaim(problem, total(terms[0].evidence));
  const penalties = () => strengths.map((each) => penaltyOf(each, perClaim));
  let folds: Fold[] | undefined;
  for (const [at, term] of terms.entries()) {
    for (const kind of KINDS.filter((each) => term.shape[each] === 'auto')) {
      refuseTooFewRows(term, kind, problem.rowCount);
      const validated = (folds ??= foldsOf(problem, units));
      strengths[at][kind] = bestStrength((strength) => {
        strengths[at][kind] = strength;
        const tried = penalties().map((penalty, index) => ({ ...problem.terms[index], penalty }));
        return validated.reduce((sum, fold) => sum + heldOutDeviance({ ...problem, terms: tried }, fold), 0);
      });
    }
  }
  penalties().forEach((penalty, at) => (restrictions[at].penalty = penalty));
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
  for (let strength = WEAKEST; strength <= Math.min(STRONGEST, 16 * best.strength); strength *= 4) consider(strength);
  [best.strength / 2, best.strength * 2].forEach(consider);
  return best.strength;
}

interface Fold {
  training: Cells;
  heldOut: Cells;
  last?: GlmFit;
}

function foldsOf(problem: GlmProblem, units: Int32Array): Fold[] {
  // Dealt in a shuffled round, so that no fold is left empty.
  const random = seededRandom(1);
  const foldOf = new Map<number, number>();
  let hand: number[] = [];
  const folds = Uint8Array.from(units, (unit) => {
    if (hand.length === 0) hand = [...Array(FOLDS).keys()];
    if (!foldOf.has(unit)) foldOf.set(unit, hand.splice(random.index(hand.length), 1)[0]);
    return foldOf.get(unit)!;
  });
  const cellsOf = (takes: (fold: number) => boolean) => {
    const weights = new Float64Array(problem.rowCount);
    for (let row = 0; row < weights.length; row++) if (takes(folds[row])) weights[row] = problem.weights?.[row] ?? 1;
    return collapse({ ...problem, weights });
  };
  return [...Array(FOLDS).keys()]
    .map((fold) => ({ training: cellsOf((each) => each !== fold), heldOut: cellsOf((each) => each === fold) }))
    .filter(({ training }) => nullMean(training) > 0);
}

/** Over cells, which differs from that over rows only by a constant. */
function heldOutDeviance({ family, terms }: GlmProblem, fold: Fold): number {
  const { training, heldOut } = fold;
  const { count, variables, weights, totals } = training;
  const problem = { family, terms, variables, weights, rowCount: count, response: totals.map((sum, cell) => sum / weights[cell]) };
  const cells = { ...training, cellOfRow: new Int32Array(count).map((_, cell) => cell) };
  fold.last = fitGlm(problem, { cells, start: fold.last });
  if (fold.last.outcome === 'stalled') return Infinity;
  const least = LEAST_PREDICTION * nullMean(training);
  return predict(problem, fold.last).reduce((sum, mean, cell) => {
    const weight = heldOut.weights[cell];
    return weight > 0 ? sum + weight * unitDeviance(family, heldOut.totals[cell] / weight, Math.max(mean, least)) : sum;
  }, 0);
}
