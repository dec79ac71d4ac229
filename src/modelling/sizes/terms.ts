// The severity terms, as the fit of sizes by band takes them.
import type { Factor } from '../../book/schema/rate-book.js';
import { tableGrid } from '../../book/schema/table-grid.js';
import { jointCodes } from '../../statistics/glm/terms.js';
import type { LayerTerm } from '../../statistics/layers/cells.js';
import type { AssumptionContext } from '../assumptions/input.js';
import { pick } from '../data/model-data.js';

/** A level with fewer claims has the common shapes. Its severity relativity still scales its cost. */
const FEWEST_CLAIMS = 10;
/** The work grows with the cube of this, so only the levels with most claims get shapes of their own. */
const MOST_COLUMNS = 48;

export interface SizeTerm extends LayerTerm {
  factors: string[];
  /** The levels that each column is for. */
  levels: string[][];
}

/** What a curve factor's coefficient multiplies, at some rows. */
export function curveTerms(
  { data, factors }: AssumptionContext,
  name: string,
  rows: Int32Array,
): Float64Array {
  const { curve, reference } = factors.get(name) as Extract<Factor, { kind: 'curve' }>;
  const values = pick(data.factors.get(name) as Float64Array, rows);
  if (curve === 'linear') return values.map((value) => value - reference!);
  // The fit of severity refuses a value with no logarithm, and names its row.
  return values.map((value) => (value > 0 ? Math.log(value / reference!) : 0));
}

export function sizeTerms(context: AssumptionContext, terms: string[][], rows: Int32Array): SizeTerm[] {
  const definitions = Object.fromEntries(context.factors);
  const designs = terms.map((factors) => {
    const grid = tableGrid({ factors }, definitions);
    const coded = grid.axes.map(({ factor, levels }) => ({
      codes: pick(context.levels.get(factor)!.codes, rows),
      levelCount: levels.length,
    }));
    const entries = jointCodes(coded, rows.length);
    const counts = new Map<number, number>();
    for (const entry of entries) counts.set(entry, (counts.get(entry) ?? 0) + 1);
    return { factors, grid, entries, counts };
  });
  const busiest = designs
    .flatMap(({ counts }, term) => [...counts].map(([entry, count]) => ({ term, entry, count })))
    .filter(
      ({ count, term }) =>
        count >= FEWEST_CLAIMS && (count < rows.length || designs[term].grid.curves.length > 0),
    )
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_COLUMNS);
  return designs.flatMap(({ factors, grid, entries }, term) => {
    const own = busiest.filter((each) => each.term === term).map(({ entry }) => entry);
    if (own.length === 0) return [];
    const columnOf = new Map(own.map((entry, column) => [entry, column]));
    const values = grid.curves.map((name) => curveTerms(context, name, rows));
    return {
      factors,
      levels: own.map((entry) => grid.levelsAt(entry)),
      columns: entries.map((entry) => columnOf.get(entry) ?? -1),
      columnCount: own.length,
      values:
        values.length === 0
          ? undefined
          : values.reduce((product, each) => product.map((value, at) => value * each[at])),
    };
  });
}
