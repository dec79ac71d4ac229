// Whether another sheet may hold more rows of the same table.
import { parseDate } from '../columns/parse-date.js';
import { parseNumber } from '../columns/parse-number.js';
import { Kind, type Rows } from '../rows.js';
import { findHeader, type Header } from './header.js';

type CellType = 'date' | 'number' | 'text' | undefined;

function typeOf(rows: Rows, cell: number): CellType {
  if (rows.isBlank(cell)) return undefined;
  if (rows.cells.kinds[cell] === Kind.DATE) return 'date';
  const text = rows.text(cell);
  return parseNumber(text) ? 'number' : parseDate(text, undefined) ? 'date' : 'text';
}

/** What each column holds, in the fullest of the first rows under the headings. */
function columnTypes(head: Rows, header: Header): CellType[] {
  let fullest: CellType[] = [];
  for (let row = header.row + 1; row < Math.min(head.count, header.row + 6); row++) {
    const types = Array.from({ length: head.widths[row] }, (_, at) => typeOf(head, head.cell(row, at)));
    if (types.filter(Boolean).length > fullest.filter(Boolean).length) fullest = types;
  }
  return fullest;
}

/**
 * Compares the first rows of two sheets. `names` are the columns asked for, and `otherTable` those of a
 * table that the caller reads separately, such as the claims beside the policies.
 */
export function isLikeSheet(head: Rows, other: Rows, names: string[], otherTable: string[] = []): boolean {
  if (other.count === 0) return false;
  const header = findHeader(head, names);
  const headings = header.headings.filter(Boolean);
  const theirs = findHeader(other, headings);
  if (theirs.matches > 0 && theirs.row === other.count - 1) return false;
  const has = (name: string) => theirs.find(name).length > 0;
  const asked = names.filter((name) => header.find(name).length > 0);
  if (asked.length > 0 && asked.length >= Math.min(2, names.length) && asked.every(has)) return true;
  if (otherTable.length > 0 && otherTable.every(has)) return false;
  const width = Math.max(headings.length, theirs.headings.filter(Boolean).length);
  if (theirs.matches > width / 2) return true;
  // A summary shares the headings of the amounts, but has no dates.
  const types = columnTypes(head, header);
  if (theirs.matches >= 2 && header.headings.some((name, at) => types[at] === 'date' && has(name)))
    return true;
  // Other headings, or none, over the same kinds of cell.
  const theirTypes = columnTypes(other, theirs.matches > 0 ? theirs : { ...theirs, row: -1 });
  return types.length >= 3 && types.includes('date') && types.join() === theirTypes.join();
}
