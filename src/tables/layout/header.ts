import { InputError } from '../../core/errors.js';
import { columnKey, tidyLabel } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import type { Rows } from '../rows.js';
import { withoutFormulaGuard } from '../write-csv.js';

/** The heading row is looked for among this many at the top. */
export const HEAD_ROWS = 50;

export interface Header {
  row: number;
  /** How many of the requested names it has. */
  matches: number;
  headings: string[];
  /** The columns that a name could mean: none, one, or several with the same heading. */
  find(name: string): number[];
}

const filledIn = (cells: string[]): number => cells.filter(Boolean).length;
const isFigure = (text: string): boolean => /\d/.test(text) && !/\p{L}/u.test(text);

/** A, B, … Z, AA, as a spreadsheet names them. */
export const columnLetters = (column: number): string =>
  (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** The row with the most of `names`; among equals, the first that is about as wide as the table. */
export function findHeader(rows: Rows, names: string[]): Header {
  if (rows.widths.subarray(0, HEAD_ROWS).some((width) => width > LIMITS.columns)) {
    throw new InputError(`The table is over the limit of ${LIMITS.columns} columns.`);
  }
  const head = Array.from({ length: Math.min(rows.count, HEAD_ROWS) }, (_, row) => rows.texts(row));
  const widest = Math.max(...head.map(filledIn));
  const isWide = ({ row }: Header) => filledIn(head[row]) > 0.6 * widest && !head[row].every(isFigure);
  const headerAt = (row: number): Header => {
    const above = row > 0 && rows.lines[row] - rows.lines[row - 1] === 1 ? head[row - 1] : [];
    const { headings, find } = readHeadings(head[row], above);
    return { row, headings, find, matches: names.filter((name) => find(name).length > 0).length };
  };
  let best = headerAt(0);
  for (let row = 1; row < head.length; row++) {
    const isLowerTier = row === best.row + 1 && completes(head[row], head[best.row]);
    if (best.matches >= Math.min(names.length, widest) && isWide(best) && !isLowerTier) break;
    const next = headerAt(row);
    const isBetterEqual = isLowerTier || (isWide(next) && !isWide(best));
    if (next.matches > best.matches || (next.matches === best.matches && isBetterEqual)) best = next;
  }
  return best;
}

/** If a name is not found, looks for the other headings that `headings` maps to it. */
export function withOtherHeadings(header: Header, headings: Record<string, string>): Header {
  const othersOf = (name: string) =>
    Object.keys(headings).filter((other) => columnKey(headings[other]) === columnKey(name));
  function find(name: string): number[] {
    const own = header.find(name);
    return own.length > 0 ? own : [...new Set(othersOf(name).flatMap((other) => header.find(other)))];
  }
  return { ...header, find };
}

/** Whether a row is the second of two heading rows: it has words under a gap and under the group beside it. */
function completes(lower: string[], upper: string[]): boolean {
  const isUnderGroup = (text: string, at: number) => text && !upper[at] && upper[at - 1] && lower[at - 1];
  const hasOwnHeading = upper.some((text, at) => text && (!lower[at] || lower[at] === text));
  return (
    !lower.some(isFigure) &&
    lower.some(isUnderGroup) &&
    (hasOwnHeading || filledIn(upper) < lower.length / 2 + 1)
  );
}

/** Under a merged "Claims", the column "Paid" matches both "Paid" and "Claims Paid". */
function readHeadings(cells: string[], above: string[]): Pick<Header, 'headings' | 'find'> {
  const tidy = (text = '') => tidyLabel(withoutFormulaGuard(text));
  const isTier = filledIn(above) > 1;
  let group = '';
  const columns = Array.from({ length: Math.max(cells.length, isTier ? above.length : 0) }, (_, at) => {
    const [own, upper] = [tidy(cells[at]), tidy(above[at])];
    group = upper || group;
    const plain = own || (isTier ? upper : '');
    const full = own && group && group !== own ? `${group} ${own}` : plain || `Column ${columnLetters(at)}`;
    return { plain, full };
  });
  const indexBy = (keyOf: (column: (typeof columns)[number]) => string) => {
    const index = new Map<string, number[]>();
    columns.forEach((column, at) => {
      const key = keyOf(column);
      if (key && !index.get(key)?.push(at)) index.set(key, [at]);
    });
    return index;
  };
  const exact = indexBy(({ plain }) => plain);
  const loose = indexBy(({ plain }) => columnKey(plain));
  const grouped = indexBy(({ full }) => columnKey(full));
  return {
    headings: columns.map(({ plain, full }) => (exact.get(plain)?.length === 1 || !plain ? plain : full)),
    find: (name) =>
      exact.get(tidyLabel(name)) ?? loose.get(columnKey(name)) ?? grouped.get(columnKey(name)) ?? [],
  };
}
