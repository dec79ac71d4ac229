// Separates a table's total rows from its data, and uses them to check what was read.
import { formatCell } from '../../../core/format.js';
import { quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import { parseNumber } from '../../../tables/columns/parse-number.js';
import type { Cell, SheetRow } from '../../../tables/sheets.js';
import type { Context } from '../context.js';
import { choice, KEEP } from '../enquiry.js';
import { cellPlace, filledCells } from '../places.js';
import { isDate, isFigure } from '../values.js';
import type { Column, Table } from './columns.js';

const TOTAL =
  /^((grand|sub|overall|\d[\d/]* ?(years?|yrs?)?)[ -]?)?(totals?|averages?)\b(?! loss)|^all years|\b(sub-?)?totals?:?$/i;

/** Allows for a broker's rounding of each row. */
export const isNear = (a: number, b: number, rows = 1): boolean => Math.abs(a - b) <= Math.max(1, rows / 2);

const SIDES = [0, 1] as const;

const figureOf = (cell: Cell | undefined, side: 0 | 1) =>
  !cell || cell.isMerged ? 0 : (cell.number ?? (parseNumber(cell.text)?.values[side] || 0));

/** Sets aside the totals. `isNamed` says whether a row has what every row of data has, such as its date. */
export function withoutTotals(table: Table, isNamed: (row: SheetRow) => boolean) {
  const rows: SheetRow[] = [];
  const totals: { row: SheetRow; from: number[]; to: number }[] = [];
  // Each column's sum under either decimal mark: so far, and as it was at the last total.
  const sums: number[][] = [[], []];
  let [since, sumsThen] = [0, structuredClone(sums)];
  for (const row of table.block.rows) {
    const words = filledCells(row).filter((cell) => !isFigure(cell));
    const isLabelled = words.length <= 2 && words.some(({ text }) => TOTAL.test(text)) && !words.some(isDate);
    const adds = (from: number, before: number[][]) =>
      rows.length - from > 1 &&
      row.cells.some(isFigure) &&
      row.cells.every(
        (cell, at) =>
          !isFigure(cell) ||
          SIDES.some((side) =>
            isNear(figureOf(cell, side), (sums[side][at] ?? 0) - (before[side][at] ?? 0), rows.length - from),
          ),
      );
    if (isLabelled || (!isNamed(row) && words.length === 0 && (adds(since, sumsThen) || adds(0, [[], []])))) {
      if (!words.some(({ text }) => /average/i.test(text)))
        totals.push({ row, from: [0, since, totals.at(-1)?.from[1] ?? 0], to: rows.length });
      [since, sumsThen] = [rows.length, structuredClone(sums)];
      continue;
    }
    rows.push(row);
    for (const side of SIDES)
      row.cells.forEach((cell, at) => (sums[side][at] = (sums[side][at] ?? 0) + figureOf(cell, side)));
  }
  return { rows, totals };
}

/** Asks about the first total that its rows do not come to. */
export function checkTotals(
  table: Table,
  { rows, totals }: ReturnType<typeof withoutTotals>,
  columns: Column[],
  { enquiry, values }: Context,
): void {
  for (const { row, from, to } of totals) {
    for (const column of columns) {
      const cell = table.cell(row, column);
      const stated = values.number(cell);
      if (stated === undefined || to === 0) continue;
      const sums = from.map((first) =>
        sumOf(rows.slice(first, to), (each) =>
          each.cells[column.index]?.isMerged ? 0 : (values.number(table.cell(each, column)) ?? 0),
        ),
      );
      const allowed = column.meaning === 'count' || column.meaning === 'units' ? 0.01 : Math.max(1, to / 2);
      if ([stated, ...sums].some(Number.isNaN) || sums.some((sum) => Math.abs(sum - stated) <= allowed))
        continue;
      enquiry.ask({
        id: `total:${cellPlace(cell)}`,
        text: `The total of ${quoted(column.heading)} is ${formatCell(stated, 'number')}, and its rows come to ${formatCell(sums[0], 'number')}. A row may be missing or mistyped. If so, get the file corrected.`,
        source: cellPlace(cell),
        choices: [choice(KEEP, 'The rows are right')],
      });
      return;
    }
  }
}
