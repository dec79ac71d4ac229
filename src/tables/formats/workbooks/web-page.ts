// The tables of a web page. SheetJS leaves &pound; and &#8722; as they are, and loses cells that are not closed.
import { isUtf8 } from 'node:buffer';
import { Parser } from 'htmlparser2';
import { InputError } from '../../../core/errors.js';
import { labelKey } from '../../../core/label.js';
import { LIMITS } from '../../../core/limits.js';
import { parseDate, serialDay } from '../../columns/parse-date.js';
import { parseNumber } from '../../columns/parse-number.js';
import { decodeText, looksForeign, NOT_WESTERN, utf16Order } from '../../encoding.js';
import { HEAD_ROWS } from '../../layout/header.js';
import { decoderFor } from '../text-lines.js';
import {
  cellCounter,
  currencyFormat,
  dateCell,
  emptySheet,
  textCell,
  type PlainCell,
  type PlainSheet,
  type PlainWorkbook,
} from './plain-sheet.js';

type Attributes = Record<string, string | undefined>;

const UNSEEN = ['script', 'style', 'title', 'xml', 'select', 'textarea', 'comment'];
const BREAKS = ['br', 'p', 'div', 'li', 'tr', 'td', 'th'];
const TITLE_BREAKS = /^(br|p|div|li|h\d|table|caption)$/;
const isHidden = ({ style = '', hidden }: Attributes) =>
  hidden !== undefined || /display\s*:\s*none/i.test(style);
const span = (attribute = '1'): number => Math.max(1, Number.parseInt(attribute) || 1);

/** Cells stay as text, so that 1.234, 007 and 01/02/2024 are settled as in any other file. */
export function readWebPage(bytes: Buffer, encoding: string | undefined): PlainWorkbook {
  const { html, warnings } = decoded(bytes, encoding);
  const count = cellCounter();
  const tables: PageTable[] = [];
  const open: PageTable[] = [];
  const elements: boolean[] = [];
  let [unseen, isEnding, outside] = [0, false, ''];
  const parser = new Parser({
    onopentag(name, attributes) {
      // Excel pads figures with hidden text. A hidden row or cell is still part of its table.
      const isUnseen = UNSEEN.includes(name) || (name === 'span' && isHidden(attributes));
      if (elements.push(isUnseen) > 100_000) throw tooDeep();
      unseen += Number(isUnseen);
      if (unseen > 0) return;
      const table = open.at(-1);
      if (BREAKS.includes(name)) table?.addText(' ');
      if (TITLE_BREAKS.test(name) && !table?.isInCell) outside += '\0';
      if (name === 'table') {
        tables.push(new PageTable(count, table));
        if (open.push(tables[tables.length - 1]) > LIMITS.nesting) throw tooDeep();
        count(1, 0, 0);
      } else if (name === 'tr') table?.startRow(isHidden(attributes));
      else if (name === 'td' || name === 'th') table?.startCell(attributes);
    },
    ontext(text) {
      if (unseen > 0) return;
      const table = open.at(-1);
      if (table?.isInCell) table.addText(text);
      else outside += text;
    },
    onclosetag(name) {
      const wasUnseen = unseen > 0;
      unseen -= Number(elements.pop() ?? false);
      if (wasUnseen) return;
      if (name === 'td' || name === 'th') open.at(-1)?.endCell();
      if (name === 'tr') open.at(-1)?.endRow();
      if (name !== 'table') return;
      if (isEnding)
        throw new InputError('The web page is cut off within a table. Save or download it again.');
      open.pop()?.end();
    },
  });
  parser.write(html);
  isEnding = true;
  parser.end();
  const sheets = stacked(tables.filter((table) => !table.isPartOfCell));
  const titles = outside.split('\0').map(tidied).filter(Boolean);
  if (sheets.length > 0) return { sheets, warnings, titles };
  throw new InputError('This web page holds no table. Open it in a spreadsheet and save it as xlsx or CSV.');
}

const tidied = (text: string): string => text.replace(/\s+/g, ' ').trim();

const tooDeep = () => new InputError('This web page nests too deeply to be a table. Save it as xlsx or CSV.');

function decoded(bytes: Buffer, encoding: string | undefined): { html: string; warnings: string[] } {
  const declared = /<meta[^>]{0,200}charset\s*=\s*["']?([\w-]+)/i.exec(
    bytes.toString('latin1', 0, 4096),
  )?.[1];
  // Pages often declare a legacy character set and hold UTF-8, or the other way round.
  const isUnicode = utf16Order(bytes) !== undefined || isUtf8(bytes);
  const named = encoding ?? (isUnicode || /^(utf|unicode)/i.test(declared ?? 'utf') ? undefined : declared);
  if (named && !utf16Order(bytes))
    return { html: decoderFor(named).decode(bytes, { stream: true }), warnings: [] };
  const html = decodeText(bytes);
  return { html, warnings: !isUnicode && looksForeign(html) ? [NOT_WESTERN] : [] };
}

/** A report starts a new table on each page, so those of one width are one sheet, unless their headings differ. */
function stacked(tables: PageTable[]): PlainSheet[] {
  const sheets: PlainSheet[] = [];
  const byWidth = new Map<number, PlainSheet>();
  const byHeadings = new Map<string, PlainSheet>();
  const headed = new Set<PlainSheet>();
  for (const { sheet, width } of tables.filter(({ sheet }) => sheet.rows.length > 0)) {
    const headings = headingsOf(sheet, width);
    const latest = byWidth.get(width);
    let whole = headings === undefined || !(latest && headed.has(latest)) ? latest : byHeadings.get(headings);
    if (!whole) sheets.push((whole = emptySheet(`Table ${sheets.length + 1}`)));
    if (headings !== undefined) {
      byHeadings.set(headings, whole);
      headed.add(whole);
    }
    const top = whole.rows.length;
    sheet.rows.forEach((row, at) => (whole.rows[top + at] = row));
    for (const row of sheet.hiddenRows) whole.hiddenRows.push(top + row);
    for (const { s, e } of sheet.merges) {
      whole.merges.push({
        s: { ...s, r: top + s.r },
        e: { ...e, r: top + Math.min(e.r, sheet.rows.length - 1) },
      });
    }
    byWidth.set(width, whole);
  }
  return sheets;
}

/** The last full row of words above the first figures. A page that goes on without headings has none. */
function headingsOf({ rows }: PlainSheet, width: number): string | undefined {
  const head = rows.slice(0, HEAD_ROWS).map((row) => row.flatMap(({ v: value }) => String(value)));
  const figures = head.findIndex((texts = []) => texts.length > width / 2 && texts.some(isFigure));
  const headings = head.slice(0, Math.max(0, figures)).findLast((texts = []) => texts.length === width);
  // A row of data may say "TBC" for its only figure, but headings seldom stand over so few.
  return headings && head[figures].filter(isFigure).length > 1
    ? headings.map(labelKey).join('\0')
    : undefined;
}

const isFigure = (text: string): boolean => (parseNumber(text) ?? parseDate(text)) !== undefined;

class PageTable {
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
