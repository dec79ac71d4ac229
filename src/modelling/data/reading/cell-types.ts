import type { ColumnType } from '../../../book/schema/assumptions.js';
import { parseDate } from '../../../tables/columns/parse-date.js';
import { isDash, parseNumber } from '../../../tables/columns/parse-number.js';

/** Rows enough to tell what a column holds. */
export const SAMPLE_ROWS = 2000;

/** What most of a column's cells are. A code such as 01234 is text. */
export function typeOfCells(cells: string[]): ColumnType {
  const filled = cells.map((cell) => cell.trim()).filter((cell) => cell !== '' && !isDash(cell));
  const mostly = (test: (cell: string) => unknown) => filled.filter(test).length > filled.length / 2;
  if (mostly((cell) => !/^\d*[.,]?\d*$/.test(cell) && parseDate(cell))) return 'date';
  return mostly(parseNumber) && !filled.some((cell) => /^0\d+$/.test(cell)) ? 'number' : 'text';
}
