import { InputError } from '../../core/errors.js';
import { narrowOrder } from '../neighbours.js';
import type { Cells } from './cells.js';
import { strengthsIn } from './penalty.js';
import type { Term } from './problem.js';
import { baseTest, termRows, type TermRows } from './terms.js';

export const INTERCEPT = 0;
export const HELD = -1;
export const EMPTY = -2;

/** From this many columns, a term is worth keeping out of the dense matrix. */
const WIDE_TERM = 64;
/** The same for a term whose entries are linked, which takes a band and not just a diagonal. */
const WIDE_LINKED_TERM = 250;
/** Beyond this, one dense factorisation takes about a minute. */
const MOST_DENSE_COLUMNS = 6000;

export interface PlacedTerm extends TermRows {
  term: Term;
  /** For each entry, its column of the design matrix, or HELD, or EMPTY. */
  columns: Int32Array;
  columnCount: number;
  observed: boolean[];
  /** Taken from a purely numeric term's values, so that a year or a date is not mistaken for the intercept. */
  centre: number;
  /** Whether the term can be solved ahead of its margins without being mistaken for them. */
  separable: boolean;
}

/** Columns run: the intercept, main effects, interactions, and last the one wide term if there is one. */
export interface Layout {
  terms: PlacedTerm[];
  columnCount: number;
  /** Columns from here on are the wide term's. No two of them share a row. */
  denseCount: number;
  wide?: PlacedTerm;
}

export function layOut(terms: Term[], cells: Cells): Layout {
  const order = [...terms.keys()].sort((a, b) => terms[a].variables.length - terms[b].variables.length);
  const placed = terms.map((term, index) => {
    const earlier = order.slice(0, order.indexOf(index)).map((other) => terms[other]);
    return placeTerm(term, earlier, cells);
  });
  const wide = placed
    .filter(({ separable, columnCount }) => separable && columnCount >= WIDE_TERM)
    .sort((a, b) => b.columnCount - a.columnCount)
    .at(0);

  const dense = order.map((index) => placed[index]).filter((term) => term !== wide);
  const denseCount = dense.reduce((first, term) => shiftColumns(term, first), INTERCEPT + 1);
  if (denseCount > MOST_DENSE_COLUMNS) {
    throw new InputError(
      `The terms need ${denseCount} coefficients solved together, and the most is ${MOST_DENSE_COLUMNS}. Group levels, or leave out a term with many.`,
    );
  }
  return { terms: placed, denseCount, columnCount: wide ? shiftColumns(wide, denseCount) : denseCount, wide };
}

function shiftColumns(term: PlacedTerm, first: number): number {
  term.columns = term.columns.map((column) => (column < 0 ? column : column + first));
  return first + term.columnCount;
}

function placeTerm(term: Term, earlier: Term[], cells: Cells): PlacedTerm {
  const rows = termRows(term, cells.variables, cells.count);
  const observed = observedEntries(rows, cells.weights);
  const isBase = baseTest(term, earlier, cells.variables);
  const centre = rows.values && rows.entryCount === 1 ? weightedMean(rows.values, cells.weights) : 0;
  return {
    ...rows,
    ...numberColumns(term, observed, isBase),
    values: centre === 0 ? rows.values : rows.values?.map((value) => value - centre),
    term,
    observed,
    centre,
    separable:
      !rows.values &&
      !term.penalty?.smoothing &&
      (!term.penalty?.neighbours || rows.entryCount > WIDE_LINKED_TERM) &&
      observed.every((is, entry) => is || !isBase(entry)),
  };
}

function numberColumns({ ties, penalty }: Term, observed: boolean[], isBase: (entry: number) => boolean) {
  const groups = observed.map((_, entry) => (ties ? ties[entry] : entry));
  const held = new Set([HELD, ...groups.filter((_, entry) => isBase(entry))]);
  const penalised = strengthsIn(penalty).length > 0;
  const links = groups.length > WIDE_LINKED_TERM ? penalty?.neighbours?.links : undefined;
  const free = new Set(
    (links ? narrowOrder(groups.length, links) : [...groups.keys()])
      .filter((entry) => !held.has(groups[entry]) && (penalised || observed[entry]))
      .map((entry) => groups[entry]),
  );
  const columnOf = new Map([...free].map((group, column) => [group, column]));
  return {
    columns: Int32Array.from(groups, (group) => (held.has(group) ? HELD : (columnOf.get(group) ?? EMPTY))),
    columnCount: free.size,
  };
}

function observedEntries({ entries, entryCount }: TermRows, weights: Float64Array): boolean[] {
  const seen = new Array<boolean>(entryCount).fill(false);
  for (let cell = 0, unseen = entryCount; cell < entries.length && unseen > 0; cell++) {
    if (seen[entries[cell]] || weights[cell] === 0) continue;
    seen[entries[cell]] = true;
    unseen--;
  }
  return seen;
}

function weightedMean(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  let totalWeight = 0;
  for (let cell = 0; cell < values.length; cell++) {
    total += weights[cell] * values[cell];
    totalWeight += weights[cell];
  }
  return total / totalWeight;
}
