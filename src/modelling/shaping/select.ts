// From fitted relativities to selected ones: penalties first, then order, then bounds.
import type { GlmFit } from '../../statistics/glm/result.js';
import { estimate, HELD, usable, type Restriction } from '../fit/estimate.js';
import type { TariffDesign, TermDesign } from '../fit/tariff-design.js';
import type { Bounds } from './bounds.js';
import { chooseStrengths, isPenalised, type Strengths, type Validation } from './strength.js';

export interface Selection {
  intercept: number;
  /** By term and entry, on the log scale. */
  coefficients: Float64Array[];
  fit: GlmFit;
  /** Before any term is held to its order or its bounds. */
  first: { fit: GlmFit; coefficients: Float64Array[] };
  /** A term that was brought within bounds still counts as estimated. */
  parameters: number;
  strengths: Strengths[];
}

/** Differences under this are the solver's rounding. */
const TOLERANCE = 1e-13;

export function selectRelativities(
  design: TariffDesign,
  least: Restriction[],
  bounds: Bounds[],
  unshaped: GlmFit,
  validation: Validation,
): Selection {
  const { terms } = design;
  const restrictions = terms.map((term, at) => firstRestriction(term, least[at], bounds[at]));
  const strengths = chooseStrengths(design, restrictions, validation);
  const solve = (from: GlmFit, sameOffsets: boolean) =>
    usable(
      design,
      estimate(design, restrictions, { start: from, cells: sameOffsets ? from.cells : undefined }),
    );
  const read = (fit: GlmFit) => coefficientsOf(terms, restrictions, bounds, fit);

  let fit = solve(
    unshaped,
    restrictions.every(({ offsets }) => !offsets.some(Boolean)),
  );
  const first = { fit, ...read(fit) };
  let parameters: number | undefined;
  // Each round ties levels or holds a term for good, so it ends.
  for (;;) {
    const current = read(fit);
    const tied = terms.filter((term, at) => tieViolators(term, restrictions[at], current.coefficients[at]));
    if (tied.length > 0) {
      fit = solve(fit, true);
      continue;
    }
    parameters ??= fit.parameterCount;
    const stray = bounds.findIndex(({ low, high }, at) =>
      current.coefficients[at].some(
        (value, entry) => value < low[entry] - TOLERANCE || value > high[entry] + TOLERANCE,
      ),
    );
    if (stray < 0) return { ...current, fit, first, parameters, strengths };
    const { low, high } = bounds[stray];
    restrictions[stray] = {
      ties: new Int32Array(low.length).fill(HELD),
      offsets: current.coefficients[stray].map((value, entry) =>
        Math.min(Math.max(value, low[entry]), high[entry]),
      ),
    };
    fit = solve(fit, false);
  }
}

/** Fixed relativities are offsets from the start, unless their term is to be smoothed or ordered first. */
function firstRestriction(term: TermDesign, least: Restriction, { fixed }: Bounds): Restriction {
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

/** Pools adjacent violators: neighbours that are out of order share one estimate from now on. */
function tieViolators(
  { shape, mainEffect }: TermDesign,
  { ties }: Restriction,
  values: Float64Array,
): boolean {
  if (!shape.monotone || !mainEffect) return false;
  const direction = shape.monotone === 'increasing' ? 1 : -1;
  let changed = false;
  for (let level = 1; level < ties.length; level++) {
    const [group, before] = [ties[level], ties[level - 1]];
    if (group === before || direction * (values[level] - values[level - 1]) >= 0) continue;
    for (let next = level; ties[next] === group; next++) ties[next] = before;
    changed = true;
  }
  return changed;
}
