// From fitted relativities to selected ones: penalties first, then order, then bounds.
import type { GlmFit } from '../../statistics/glm/result.js';
import { estimate, HELD, usable, type Restriction } from '../fit/estimate.js';
import type { GlmDesign, TermDesign } from '../fit/glm-design.js';
import type { Bounds } from './bounds.js';
import { keepOrder, stepsOf } from './monotone.js';
import { isPenalised } from './shape.js';

export interface Selection {
  intercept: number;
  /** By term and entry, on the log scale. */
  coefficients: Float64Array[];
  fit: GlmFit;
  /** Before any term is held to its order or its bounds. */
  first: { fit: GlmFit; coefficients: Float64Array[] };
  /** A term that was brought within bounds still counts as estimated. */
  parameters: number;
}

/** Differences under this are the solver's rounding. */
const TOLERANCE = 1e-13;

export function selectRelativities(
  design: GlmDesign,
  restrictions: Restriction[],
  bounds: Bounds[],
  unshaped: GlmFit,
  /** `unshaped` was fitted under these very restrictions. */
  isSolved = false,
): Selection {
  const { terms } = design;
  const solve = (from: GlmFit, sameOffsets: boolean) =>
    usable(
      design,
      estimate(design, restrictions, { start: from, cells: sameOffsets ? from.cells : undefined }),
    );
  const read = (fit: GlmFit) => coefficientsOf(terms, restrictions, bounds, fit);

  let fit = isSolved
    ? usable(design, unshaped)
    : solve(
        unshaped,
        restrictions.every(({ offsets }) => !offsets.some(Boolean)),
      );
  const first = { fit, ...read(fit) };
  let parameters: number | undefined;
  let steps = stepsOf(design, restrictions);
  // Each round fixes one more term permanently, so the loop ends.
  for (;;) {
    fit = keepOrder(design, restrictions, steps, fit, (from) => solve(from, true));
    const current = read(fit);
    parameters ??= fit.parameterCount;
    const stray = bounds.findIndex(({ low, high }, at) =>
      current.coefficients[at].some(
        (value, entry) => value < low[entry] - TOLERANCE || value > high[entry] + TOLERANCE,
      ),
    );
    if (stray < 0) return { ...current, fit, first, parameters };
    const { low, high } = bounds[stray];
    restrictions[stray] = {
      ties: new Int32Array(low.length).fill(HELD),
      offsets: current.coefficients[stray].map((value, entry) =>
        Math.min(Math.max(value, low[entry]), high[entry]),
      ),
    };
    steps = steps.filter(({ term }) => term !== stray);
    fit = solve(fit, false);
  }
}

/** Fixed relativities are offsets from the start, unless their term is to be smoothed or ordered first. */
export function firstRestriction(term: TermDesign, least: Restriction, { fixed }: Bounds): Restriction {
  const ties = isPenalised(term) ? Int32Array.from(least.ties.keys()) : least.ties.slice();
  const offsets = new Float64Array(ties.length);
  if (isFixedLast(term)) return { ties, offsets };
  ties.forEach((partner, entry) => {
    const value = fixed.get(entry) ?? fixed.get(partner);
    if (value === undefined) return;
    ties[entry] = HELD;
    if (fixed.has(entry) || entry !== term.mainEffect?.base) offsets[entry] = value;
  });
  return { ties, offsets };
}

const isFixedLast = (term: TermDesign): boolean =>
  isPenalised(term) || (term.mainEffect !== undefined && term.shape.monotone !== undefined);

/** A shrunk factor is fitted about its average, and is restated here against its base. */
function coefficientsOf(terms: TermDesign[], restrictions: Restriction[], bounds: Bounds[], fit: GlmFit) {
  let { intercept } = fit;
  const coefficients = terms.map((term, at) => {
    const values = restrictions[at].offsets.map(
      (offset, entry) => offset + fit.terms[at].coefficients[entry],
    );
    if (!term.mainEffect || !isFixedLast(term)) return values;
    const { base } = term.mainEffect;
    const shift = values[base] - (bounds[at].fixed.get(base) ?? 0);
    intercept += shift;
    return values.map((value) => value - shift);
  });
  return { intercept, coefficients };
}
