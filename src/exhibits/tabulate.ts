import { sum } from 'simple-statistics';
import { formatCell, type CellFormat } from '../core/format.js';
import type { Exhibit } from './exhibit.js';

type Cell = string | number | null | undefined;

/** A heading, a format, each item's cell and, if it has one, the total: `'sum'` or a figure. */
export type Column<Item> = [string, CellFormat, (item: Item) => Cell, ('sum' | number | null)?];

/** An exhibit with a row for each item. A column that is `false`, or has nothing in it, is left out. */
export function tabulate<Item>(
  title: string,
  items: readonly Item[],
  columns: (Column<Item> | false)[],
  notes: (string | false)[] = [],
): Exhibit {
  const shown = columns
    .filter((column) => column !== false)
    .filter(([, , cell]) => items.some((item) => (cell(item) ?? null) !== null));
  const totals = shown.map(([, , cell, total]) =>
    total === 'sum' ? sum(items.map((item) => Number(cell(item) ?? 0))) : (total ?? ''),
  );
  return {
    title,
    columns: shown.map(([label, format]) => ({ label, format })),
    rows: items.map((item) => shown.map(([, , cell]) => cell(item) ?? null)),
    ...(totals.some((total) => total !== '') && { total: ['Total', ...totals.slice(1)] }),
    notes: notes.filter((note) => note !== false),
  };
}

type Figure = [label: string, value: Cell, format: CellFormat];

/** Named figures of different kinds, one a line. One that does not exist is left out. */
export const figureList = (title: string, figures: (Figure | false)[], notes?: (string | false)[]): Exhibit =>
  tabulate(
    title,
    figures.filter((figure) => figure !== false).filter(([, value]) => (value ?? null) !== null),
    [
      ['Figure', 'text', ([label]) => label],
      ['Value', 'number', ([, value, format]) => formatCell(value, format)],
    ],
    notes,
  );

/** Whole units for amounts in their thousands; decimals for figures kept in millions. */
export const amountFormat = (typical: number): CellFormat =>
  Math.abs(typical) >= 1000 ? 'integer' : 'money';
