// Tables that stand next to each other on one sheet, with a blank column between them.
import { EMPTY_CELL, type Sheet } from '../../../tables/sheets.js';
import { filledCells } from '../places.js';
import { factLabelled } from '../risk/cover-labels.js';
import type { Vocabulary } from '../vocabulary.js';
import { findBlocks } from './blocks.js';

const ROWS_LOOKED_AT = 60;
const MOST_GAPS = 6;

/** The sheet with only some of its columns, each still in its place. */
const strip = (sheet: Sheet, keeps: (column: number) => boolean): Sheet => ({
  ...sheet,
  rows: sheet.rows
    .map((row) => ({ ...row, cells: row.cells.map((cell, column) => (keeps(column) ? cell : EMPTY_CELL)) }))
    .filter((row) => filledCells(row).length > 0),
});

/** A blank column may as well be a margin within one table, so each side must make sense alone. */
export function sideBySide(sheet: Sheet, vocabulary: Vocabulary): Sheet[] {
  const head = { ...sheet, rows: sheet.rows.slice(0, ROWS_LOOKED_AT) };
  const used = new Set(
    head.rows.flatMap(({ cells }) => cells.flatMap(({ text }, column) => (text ? column : []))),
  );
  const last = Math.max(...used);
  const gaps = [...used]
    .map((column) => column + 1)
    .filter((column) => column < last && !used.has(column))
    .sort((a, b) => a - b);
  const gap = gaps.slice(0, MOST_GAPS).find((at) => {
    const sides = [strip(head, (column) => column < at), strip(head, (column) => column > at)];
    const [left, right] = sides.map((side) => findBlocks(side, vocabulary).blocks.find(({ kind }) => kind));
    const isOfLabels = ({ rows }: Sheet) =>
      rows.filter((row) => filledCells(row).length === 2 && factLabelled(filledCells(row)[0].text)).length >=
      2;
    if (!left || !right) return Boolean(left ?? right) && isOfLabels(sides[left ? 1 : 0]);
    const [ours, theirs] = [left, right].map(({ headings }) => headings.flat());
    return left.kind === right.kind
      ? ours.every((text, column) => text === theirs[column])
      : left.rows.length !== right.rows.length || left.top.line !== right.top.line;
  });
  if (gap === undefined) return [sheet];
  return [
    strip(sheet, (column) => column < gap),
    ...sideBySide(
      strip(sheet, (column) => column > gap),
      vocabulary,
    ),
  ];
}
