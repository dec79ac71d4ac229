// The tables of a web page. SheetJS leaves &pound; and &#8722; as they are, and loses cells that are not closed.
import { isUtf8 } from 'node:buffer';
import { Parser } from 'htmlparser2';
import { InputError } from '../../../core/errors.js';
import { labelKey } from '../../../core/label.js';
import { LIMITS } from '../../../core/limits.js';
import { parseDate } from '../../columns/parse-date.js';
import { parseNumber } from '../../columns/parse-number.js';
import { decodeText, looksForeign, NOT_WESTERN, utf16Order } from '../../encoding.js';
import { HEAD_ROWS } from '../../layout/header.js';
import { decoderFor } from '../text-lines.js';
import { PageTable, tidied, type Attributes } from './page-table.js';
import { cellCounter, emptySheet, type PlainSheet, type PlainWorkbook } from './plain-sheet.js';

const INVISIBLE_ELEMENTS = ['script', 'style', 'title', 'xml', 'select', 'textarea', 'comment'];
const BREAKS = ['br', 'p', 'div', 'li', 'tr', 'td', 'th'];
const TITLE_BREAKS = /^(br|p|div|li|h\d|table|caption)$/;
const isHidden = ({ style = '', hidden }: Attributes) =>
  hidden !== undefined || /display\s*:\s*none/i.test(style);
/** Cells stay as text, so that 1.234, 007 and 01/02/2024 are interpreted as in any other file. */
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
      const isUnseen = INVISIBLE_ELEMENTS.includes(name) || (name === 'span' && isHidden(attributes));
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

const tooDeep = () =>
  new InputError('This web page nests too deeply to be read as a table. Save it as xlsx or CSV.');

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
  // A row of data may say "TBC" for its only figure, so it counts as headings only above two figures or more.
  return headings && head[figures].filter(isFigure).length > 1
    ? headings.map(labelKey).join('\0')
    : undefined;
}

const isFigure = (text: string): boolean => (parseNumber(text) ?? parseDate(text)) !== undefined;
