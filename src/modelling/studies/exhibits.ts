import type { CellFormat, Exhibit } from '../../tables/exhibit.js';
import { formatCell } from '../../tables/format-exhibit.js';

type Cell = string | number | null;

/** A heading, its format, its cell for each item, and its total if it has one. */
export type Column<Item> = [label: string, format: CellFormat, cell: (item: Item) => Cell, total?: Cell];

/** An exhibit with a row for each item. A column that is `false` is left out. */
export function tabulate<Item>(
  title: string,
  items: readonly Item[],
  wanted: (Column<Item> | false)[],
  notes: (string | false)[] = [],
): Exhibit {
  const columns = wanted.filter((column) => column !== false);
  const hasTotal = columns.some((column) => column[3] !== undefined);
  return {
    title,
    columns: columns.map(([label, format]) => ({ label, format })),
    rows: items.map((item) => columns.map(([, , cell]) => cell(item))),
    ...(hasTotal && { total: columns.map(([, , , total]) => (total === undefined ? '' : total)) }),
    notes: notes.filter((note) => note !== false),
  };
}

/** Named figures of different kinds, one a line. */
export const figureList = (
  title: string,
  figures: ([label: string, value: Cell, format: CellFormat] | false)[],
  notes?: (string | false)[],
): Exhibit =>
  tabulate(
    title,
    figures.filter((figure) => figure !== false),
    [
      ['Figure', 'text', ([label]) => label],
      ['Value', 'number', ([, value, format]) => formatCell(value, format)],
    ],
    notes,
  );

/** Whole units for amounts in their thousands; decimals for figures kept in millions. */
export const amountFormat = (typical: number): CellFormat =>
  Math.abs(typical) >= 1000 ? 'integer' : 'money';
