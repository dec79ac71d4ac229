import { columnOf, type Cholesky } from './bordered-matrix.js';
import type { Layout } from './layout.js';
import { isMargin } from './terms.js';

/** A column that the others can stand in for. */
export interface Dependency {
  column: number;
  /** The terms that take part, by index, with the column's own. */
  terms: number[];
  /** It is only what empty cells do to a term and its margins, and not an error in the choice of terms. */
  redundant: boolean;
}

/** A column's part in a dependency, relative to the dependent column's length, below which it is rounding. */
const NEGLIGIBLE = 1e-6;

export function findDependencies(layout: Layout, cholesky: Cholesky): Dependency[] {
  const { diagonal } = cholesky.matrix;
  return cholesky.dependent.map((column) => {
    // The regression of this column on those that were kept.
    const multiples = cholesky.solve(columnOf(cholesky.matrix, column));
    const takesPart = (other: number) =>
      other === column ||
      (other >= 0 && multiples[other] ** 2 * diagonal[other] > NEGLIGIBLE ** 2 * diagonal[column]);
    const involved = layout.terms.filter(({ columns }) => columns.some(takesPart));
    const owner = involved.find(({ columns }) => columns.includes(column));
    return {
      column,
      terms: involved.map((term) => layout.terms.indexOf(term)),
      redundant:
        owner !== undefined &&
        owner.entryCount > 1 &&
        involved.every((term) => term === owner || isMargin(term.term, owner.term)),
    };
  });
}

/** The distinct sets of aliased terms, without those that a larger set contains. */
export function aliasedTerms(dependencies: Dependency[]): number[][] {
  const sets: number[][] = [];
  const largestFirst = dependencies
    .filter(({ redundant }) => !redundant)
    .sort((a, b) => b.terms.length - a.terms.length);
  for (const { terms } of largestFirst) {
    if (!sets.some((set) => terms.every((term) => set.includes(term)))) sets.push(terms);
  }
  return sets;
}
