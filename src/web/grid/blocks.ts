// What a grid does to its rows, a block of cells at a time.
import { labelKey } from '../../core/label.js';
import { isBlank, textAt, withValue, type Draft } from '../draft/draft.js';
import { dateNormaliser, numberNormaliser, readNumber } from '../text/typed.js';
import { isFigure, type Column } from './columns.js';
import type { Block } from './selection.js';

const CLIPBOARD_CELL = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/g;

/** A spreadsheet's clipboard: tabs between cells, and quotes round a cell that holds a tab or a line end. */
export function parseClipboard(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of text.replace(/[\r\n]+$/, '').matchAll(CLIPBOARD_CELL)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? bare).replace(/\s+/g, ' ').trim());
    if (end === '') break;
    if (end !== '\t') rows.push([]);
  }
  return rows;
}

export const cellsIn = (rows: Draft[], columns: Column[], { top, left, bottom, right }: Block): string[][] =>
  rows
    .slice(top, bottom + 1)
    .map((row) => columns.slice(left, right + 1).map(({ path }) => textAt(row, path)));

/** Whether the first row names the columns: it has a column's label, or words above another row's numbers. */
export function hasHeadings(cells: string[][], columns: Column[]): boolean {
  const isNumber = (text = '') => readNumber(text).value !== undefined;
  if (cells.length < 2 || cells[0].some((text) => isNumber(text))) return false;
  const labels = new Set(columns.flatMap(({ label, path }) => [label, String(path.at(-1))].map(labelKey)));
  return cells[0].some((text, at) => labels.has(labelKey(text)) || (text !== '' && isNumber(cells[1][at])));
}

/** A row of totals that was pasted as data would count everything twice. */
export const endsInTotals = (cells: string[][]): boolean =>
  cells.length > 1 && /^(grand )?totals?:?$/i.test(cells.at(-1)?.find(Boolean) ?? '');

/** Settles the day-month order and the decimal mark from the whole block, which one cell cannot show. */
export function standardised(cells: string[][], columns: Column[], localeUsesComma: boolean): string[][] {
  const textsWhere = (wanted: (column: Column) => boolean) =>
    cells.flatMap((row) => row.filter((_, at) => wanted(columns[at])));
  const asDate = dateNormaliser(textsWhere(({ kind }) => kind === 'date'));
  const asNumber = numberNormaliser(textsWhere(isFigure), localeUsesComma);
  return cells.map((row) =>
    row.map((text, at) => {
      if (columns[at].kind === 'date') return asDate(text);
      return isFigure(columns[at]) ? asNumber(text) : text;
    }),
  );
}

/** Writes cells from the block's top left corner. One row is repeated down the block, and one cell across it. */
export function withCells(rows: Draft[], columns: Column[], block: Block, cells: string[][]): Draft[] {
  const isOneRow = cells.length === 1;
  const height = isOneRow ? Math.max(1, Math.min(block.bottom + 1, rows.length) - block.top) : cells.length;
  const across = isOneRow && cells[0].length === 1 ? block.right - block.left + 1 : 0;
  const written = [...rows];
  for (let down = 0; down < height; down++) {
    const line = across ? Array<string>(across).fill(cells[0][0]) : cells[isOneRow ? 0 : down];
    written[block.top + down] = line.reduce<Draft>(
      (row, text, at) => {
        const { path } = columns[block.left + at];
        return text === textAt(row, path) ? row : (withValue(row, path, text || undefined) ?? '');
      },
      written[block.top + down] ?? '',
    );
  }
  while (written.length > 0 && isBlank(written.at(-1))) written.pop();
  return written;
}
