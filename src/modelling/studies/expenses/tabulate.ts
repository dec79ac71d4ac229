import { sumOf } from '../../../actuarial/expenses/amounts.js';
import type { CellFormat, Exhibit } from '../../../tables/exhibit.js';
import { formatCell } from '../../../tables/format-exhibit.js';

type Cell = string | number | null | undefined;

/** A heading, a format, each item's cell and, if it has one, the total: `'sum'` or a figure. */
export type Column<Item> = [string, CellFormat, (item: Item) => Cell, ('sum' | number | null)?];

/** An exhibit with a row for each item. A column with nothing in it is left out. */
export function tabulate<Item>(
  title: string,
  items: readonly Item[],
  columns: Column<Item>[],
  notes: (string | false)[] = [],
): Exhibit {
  const shown = columns.filter(([, , cell]) => items.some((item) => (cell(item) ?? null) !== null));
  const totals = shown.map(([, , cell, total]) =>
    total === 'sum' ? sumOf(items, (item) => Number(cell(item) ?? 0)) : (total ?? ''),
  );
  return {
    title,
    columns: shown.map(([label, format]) => ({ label, format })),
    rows: items.map((item) => shown.map(([, , cell]) => cell(item) ?? null)),
    ...(totals.some((total) => total !== '') && { total: ['Total', ...totals.slice(1)] }),
    notes: notes.filter((note) => note !== false),
  };
}

export const money = (amount: number | null): string => formatCell(amount, 'money');
export const percent = (share: number | null): string => formatCell(share, 'percent');
export const figure = (value: number): string => formatCell(value, 'number');

/** Figures of different kinds, one to a row; those that do not exist are left out. */
export const summary = (title: string, lines: [string, CellFormat, Cell][], notes: (string | false)[] = []) =>
  tabulate(
    title,
    lines.filter(([, , value]) => (value ?? null) !== null),
    [
      ['Item', 'text', ([label]) => label],
      ['Amount', 'money', ([, format, value]) => (format === 'money' ? value : undefined)],
      ['Rate', 'percent', ([, format, value]) => (format === 'percent' ? value : undefined)],
      ['Number', 'number', ([, format, value]) => (format === 'number' ? value : undefined)],
    ],
    notes,
  );
