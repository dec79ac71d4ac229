// The best fit in which every monotone term keeps its order, by Lawson and Hanson's active-set method.
import { entryScores } from '../../statistics/glm/entry-scores.js';
import type { GlmFit } from '../../statistics/glm/result.js';
import { total } from '../data/model-data.js';
import { HELD, type Restriction } from '../fit/estimate.js';
import type { GlmDesign } from '../fit/glm-design.js';

/** The step up to a level from the one before, or a curve's slope. It may not go against `direction`. */
export interface Step {
  term: number;
  /** 0 for a curve. */
  level: number;
  direction: 1 | -1;
  isFlat: boolean;
}

/** A level that is pooled with its neighbour stays so, and a fixed curve has no slope to choose. */
export const stepsOf = ({ terms }: GlmDesign, restrictions: Restriction[]): Step[] =>
  terms.flatMap(({ shape, mainEffect }, term) => {
    if (!shape.monotone) return [];
    const { ties } = restrictions[term];
    const direction = shape.monotone === 'increasing' ? 1 : -1;
    return [...ties.keys()]
      .filter((level) => (mainEffect ? level > 0 && ties[level] !== ties[level - 1] : ties[level] !== HELD))
      .map((level): Step => ({ term, level, direction, isFlat: false }));
  });

/**
 * Flattening the steps that go the wrong way gives an ordered fit. With correlated terms it may not be the
 * best, so each flat step that the claims pull the right way is then freed again. `refit` solves the
 * `restrictions` as they stand.
 */
export function keepOrder(
  design: GlmDesign,
  restrictions: Restriction[],
  steps: Step[],
  start: GlmFit,
  refit: (from: GlmFit) => GlmFit,
): GlmFit {
  let fit = start;
  const set = (changed: Step[], isFlat: boolean) => {
    for (const step of changed) {
      step.isFlat = isFlat;
      retie(restrictions[step.term].ties, step);
    }
    fit = refit(fit);
  };
  const wrongSteps = () => steps.filter((step) => riseOf(step, fit) < 0);
  while (wrongSteps().length > 0) set(wrongSteps(), true);

  // Rounding can make a step seem to pull, so none is freed twice from the same place.
  const tried = new Set<string>();
  for (;;) {
    const place = steps.map(({ isFlat }) => Number(isFlat)).join('');
    const keyOf = ({ term, level }: Step) => `${place} ${term} ${level}`;
    const freed = pullingSteps(design, restrictions, steps, fit).find((step) => !tried.has(keyOf(step)));
    if (!freed) return fit;
    tried.add(keyOf(freed));

    // Go from the last ordered point toward each new fit, as far as the first step to fall flat.
    const rises = new Map(steps.map((step) => [step, riseOf(step, fit)]));
    set([freed], false);
    while (wrongSteps().length > 0) {
      const reach = (step: Step) => rises.get(step)! / (rises.get(step)! - riseOf(step, fit));
      const first = wrongSteps().reduce((found, step) => (reach(step) < reach(found) ? step : found));
      const share = reach(first);
      for (const [step, rise] of rises)
        rises.set(step, Math.max(0, rise + share * (riseOf(step, fit) - rise)));
      set([first], true);
    }
  }
}

function riseOf({ term, level, direction }: Step, fit: GlmFit): number {
  const { coefficients } = fit.terms[term];
  return direction * (coefficients[level] - (level > 0 ? coefficients[level - 1] : 0));
}

/** Joins a level's run of ties to the run before it, or starts a run at that level. */
function retie(ties: Int32Array, { level, isFlat }: Step): void {
  const run = ties[level];
  const [joined, apart] = level > 0 ? [ties[level - 1], Math.max(...ties) + 1] : [HELD, 0];
  for (let next = level; ties[next] === run; next++) ties[next] = isFlat ? joined : apart;
}

/** The flat steps that would fit better if they rose, the strongest first. */
function pullingSteps(design: GlmDesign, restrictions: Restriction[], steps: Step[], fit: GlmFit): Step[] {
  const flat = steps.filter(({ isFlat }) => isFlat);
  if (flat.length === 0) return [];
  const terms = design.terms.map(({ variables }, at) => ({ variables, penalty: restrictions[at].penalty }));
  const scores = entryScores({ family: design.problem.family, terms }, fit);
  const pullOf = ({ term, level, direction }: Step) => direction * total(scores[term].subarray(level));
  return flat.filter((step) => pullOf(step) > 0).sort((a, b) => pullOf(b) - pullOf(a));
}
