// Builds a sheet from one table of a web page, as its rows and cells are parsed.
import { parseDate, serialDay } from '../../columns/parse-date.js';
import { parseNumber } from '../../columns/parse-number.js';
import {
  cellCounter,
  currencyFormat,
  dateCell,
  emptySheet,
  textCell,
  type PlainCell,
} from './plain-sheet.js';

export type Attributes = Record<string, string | undefined>;

const span = (attribute = '1'): number => Math.max(1, Number.parseInt(attribute) || 1);

export const tidied = (text: string): string => text.replace(/\s+/g, ' ').trim();

export class PageTable {
  readonly sheet = emptySheet('');
  width = 0;
  private row = -1;
  private column = 0;
  private isInRow = false;
  private cell?: { attributes: Attributes; text: string };
  /** For each column, the first row that no cell above reaches down to. */
  private readonly freeFrom: number[] = [];

  private holdsTables = false;

  constructor(
    private readonly count: ReturnType<typeof cellCounter>,
    private readonly outer?: PageTable,
  ) {}

  /** One row within a cell of data only lays out that cell, as a sign and its amount. */
  get isPartOfCell(): boolean {
    return this.outer?.holdsTables === false;
  }

  get isInCell(): boolean {
    return this.cell !== undefined;
  }

  end(): void {
    this.endRow();
    const { outer, sheet, holdsTables } = this;
    if (!outer) return;
    if (holdsTables || sheet.rows.length > 1) outer.holdsTables = true;
    else outer.addText((sheet.rows[0] ?? []).map(({ v: value }) => String(value)).join(' '));
  }

  startRow(isHidden: boolean): void {
    this.endCell();
    [this.row, this.column, this.isInRow] = [this.row + 1, 0, true];
    if (isHidden) this.sheet.hiddenRows.push(this.row);
  }

  endRow(): void {
    this.endCell();
    this.isInRow = false;
  }

  startCell(attributes: Attributes): void {
    this.endCell();
    if (!this.isInRow) this.startRow(false);
    this.cell = { attributes, text: '' };
  }

  addText(text: string): void {
    if (this.cell) this.cell.text += text;
  }

  endCell(): void {
    if (!this.cell) return;
    const { attributes, text } = this.cell;
    this.cell = undefined;
    while (this.freeFrom[this.column] > this.row) this.column++;
    const { row, column, sheet } = this;
    const [height, width] = [span(attributes.rowspan), span(attributes.colspan)];
    this.count(width, row + 1, column + width);
    for (let at = 0; at < width; at++) this.freeFrom[column + at] = row + height;
    this.column += width;
    // A title may span more columns than the table has.
    if (column > 0 || width === 1) this.width = Math.max(this.width, this.column);
    const cell = cellOf(tidied(text), attributes);
    if (!cell) return;
    (sheet.rows[row] ??= [])[column] = cell;
    if (height * width > 1)
      sheet.merges.push({ s: { r: row, c: column }, e: { r: row + height - 1, c: column + width - 1 } });
  }
}

/** Excel and LibreOffice write a figure's whole value beside the rounded one that is shown. */
function cellOf(text: string, attributes: Attributes): PlainCell | undefined {
  if (text === '') return undefined;
  const exact = attributes['x:num'] || attributes.sdval;
  // The serial says which way round 01/02/2024 is.
  if (exact && !parseNumber(text) && parseDate(text)?.values.includes(serialDay(Number(exact))))
    return dateCell(Number(exact));
  const shown = exact && !/^0\d/.test(text) ? parseNumber(text) : undefined;
  // A date such as 20240325 or 3.2024 has its serial there.
  const isDate =
    /^\d{6,8}$|^\d\d?\.\d{4}$/.test(text) &&
    !shown?.values.some((value) => Math.abs(value - Number(exact)) <= 1);
  if (!shown || isDate || !Number.isFinite(Number(exact))) return textCell(text);
  return { t: 'n', v: Number(exact), ...(shown.currency && { z: currencyFormat(shown.currency) }) };
}
