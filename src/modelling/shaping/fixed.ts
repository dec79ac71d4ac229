import { findLevel } from '../data/levels.js';
import type { TermDesign } from '../fit/tariff-design.js';
import type { TermSpec } from '../model-parts.js';

/** The relativities that a term's shape fixes. An interaction's are keyed "North:Van", in the term's order. */
export const fixedCells = ({ factors, shape: { fixed } }: TermSpec) =>
  Object.entries(typeof fixed === 'object' ? fixed : {}).map(([key, relativity]) => ({
    key,
    levels: factors.length === 1 ? [key] : key.split(':').map((level) => level.trim()),
    relativity,
  }));

/** The fixed coefficients, by entry. */
export function fixedEntries(term: TermDesign): Map<number, number> {
  const { grid, shape } = term;
  const fixed = new Map<number, number>(typeof shape.fixed === 'number' ? [[0, shape.fixed]] : []);
  for (const { levels, relativity } of fixedCells(term)) {
    const codes = grid.axes.map((axis, at) => findLevel(axis.levels, levels[at]));
    // A back-test's rows may lack a level that the whole data have.
    if (codes.includes(-1)) continue;
    fixed.set(
      codes.reduce((entry, code, at) => entry + code * grid.axes[at].stride, 0),
      Math.log(relativity),
    );
  }
  return fixed;
}
