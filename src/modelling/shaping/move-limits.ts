import type { Factor, RateBook } from '../../book/schema/rate-book.js';
import type { Relativities } from '../../book/schema/relativities.js';
import { tableGrid } from '../../book/schema/table-grid.js';
import { listed, quoted } from '../../core/label.js';
import { named } from '../../core/records.js';
import type { TermDesign } from '../fit/glm-design.js';
import { termKey } from '../model-parts.js';
import { noLimits, type Limits } from './bounds.js';
import { fixedEntries } from './fixed.js';

export interface LastRelativities {
  factors: RateBook['factors'];
  relativities: Relativities;
  /** For terms with none of their own. */
  maxMove?: number;
}

/** How far each of a term's entries may move from the last book. A new term moves from 1. */
export function moveLimits(
  term: TermDesign,
  factors: Map<string, Factor>,
  last: LastRelativities | undefined,
  warn: (message: string) => void,
): Limits {
  const { grid, mainEffect } = term;
  const limits = noLimits(grid.size);
  const maxMove = term.shape.maxMove ?? last?.maxMove;
  if (!last || maxMove === undefined) return limits;

  const before = lastCoefficients(term, factors, last);
  // Both books' relativities are measured against the new base, unless that is itself fixed.
  const origin = mainEffect && !fixedEntries(term).has(mainEffect.base) ? before[mainEffect.base] : 0;
  const [down, up] =
    grid.curves.length > 0
      ? [-1, 1].map((sign) => (sign * Math.log1p(maxMove)) / reachOf(grid.curves, factors))
      : [Math.log1p(-Math.min(maxMove, 1)), Math.log1p(maxMove)];
  const uncapped: string[] = [];
  before.forEach((coefficient, entry) => {
    const from = coefficient - origin;
    if (Number.isNaN(from)) uncapped.push(quoted(grid.levelsAt(entry).join(':') || 'the curve'));
    else [limits.low[entry], limits.high[entry]] = [from + down, from + up];
  });
  if (uncapped.length > 0)
    warn(
      `${term.term} is not limited by \`maxMove\` for ${listed(uncapped, 8)}, because the last book has no matching relativity.`,
    );
  return limits;
}

/** By entry of the new term; NaN where the last book has no such row. */
function lastCoefficients(
  term: TermDesign,
  factors: Map<string, Factor>,
  last: LastRelativities,
): Float64Array {
  const { grid } = term;
  const table = last.relativities.tables.find((each) => termKey(each.factors) === termKey(term.factors));
  const coefficients = new Float64Array(grid.size);
  if (!table) return coefficients;
  const curveOf = (factor?: Factor) => (factor?.kind === 'curve' ? factor.curve : undefined);
  if (term.factors.some((name) => curveOf(factors.get(name)) !== curveOf(named(last.factors, name))))
    return coefficients.fill(NaN);

  const old = tableGrid(table, last.factors);
  const order = old.axes.map(({ factor }) => grid.axes.findIndex((axis) => axis.factor === factor));
  return coefficients.map((_, entry) => {
    const levels = order.map((at) => grid.levelsAt(entry)[at]);
    if (old.axes.some((axis, at) => axis.find(levels[at]) < 0)) return NaN;
    const { value } = table.rows[old.positionOf(levels)];
    return grid.curves.length > 0 ? value : Math.log(value);
  });
}

/** The most that a curve's coefficient is multiplied by, within the factors' ranges. */
const reachOf = (curves: string[], factors: Map<string, Factor>): number =>
  curves.reduce((reach, name) => {
    const { curve, reference = 0, range = [] } = factors.get(name) as Extract<Factor, { kind: 'curve' }>;
    const ends = range.map((end) => Math.abs(curve === 'log' ? Math.log(end / reference) : end - reference));
    return reach * Math.max(...ends);
  }, 1);
