import type { RateBook } from '../../book/schema/rate-book.js';
import { quoted } from '../../core/label.js';
import { findLevel } from '../data/levels.js';
import type { TermDesign } from '../fit/glm-design.js';
import { allTerms, modelFactors, type TermSpec } from '../model-parts.js';
import type { Model } from '../model.js';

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

/** Where the base is fixed at other than 1, fitted coefficients are restated so that they compare with the selected. */
export function onFixedBase(term: TermDesign, coefficients: number[]): number[] {
  const shift = term.mainEffect && fixedEntries(term).get(term.mainEffect.base);
  return shift ? coefficients.map((value) => value + shift) : coefficients;
}

/** A base that the data chose is held at 1 like any other, which one who fixes other levels may not expect. */
export function* unstatedBaseWarnings(model: Model, { factors }: RateBook): Iterable<string> {
  for (const term of allTerms(model)) {
    const [name] = term.factors;
    const factor = factors[name];
    const levels = fixedCells(term).map(({ key }) => key);
    if (term.factors.length > 1 || levels.length === 0 || !('base' in factor) || factor.base === undefined)
      continue;
    const isFixed = levels.some((level) => findLevel([factor.base!], level) === 0);
    if (isFixed || modelFactors(model).get(name)?.base !== undefined) continue;
    yield `The \`fixed\` relativities of ${name} are measured against ${quoted(factor.base)}, which was taken as its base and so is held at 1. State \`factors.${name}.base\` to confirm or change that.`;
  }
}
