import type { Cell } from 'write-excel-file/node';
import { InputError } from '../core/errors.js';
import { formatCell, type CellFormat } from '../core/format.js';
import { quoted } from '../core/label.js';
import { LIMITS } from '../core/limits.js';
import { rowsWithTotal, type Exhibit } from './exhibit.js';

const NUMBER_FORMATS: Record<CellFormat, string | undefined> = {
  text: undefined,
  integer: '#,##0',
  number: undefined,
  money: '#,##0.00',
  percent: '0.00%',
  factor: '0.0000',
};

/** A sheet for each exhibit, named after its title. Text is stored as text, never as a formula. */
export async function toWorkbook(whole: Exhibit[]): Promise<Uint8Array> {
  const exhibits = whole.flatMap((exhibit) => withinRowLimit(exhibit));
  const { default: writeWorkbook } = await import('write-excel-file/node');
  const names = sheetNames(exhibits.map(({ title }) => title));
  const sheets = exhibits.map((exhibit, at) => ({
    sheet: names[at],
    data: sheetCells(exhibit),
    columns: columnWidths(exhibit),
    stickyRowsCount: 1,
  }));
  return writeWorkbook(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBuffer();
}

/** Excel drops the rows past its limit, so a longer exhibit goes on over further sheets, each with the headings. */
export function withinRowLimit(exhibit: Exhibit, limit = LIMITS.excelRows): Exhibit[] {
  const { title, columns, rows, notes = [] } = exhibit;
  if (columns.length > LIMITS.columns) {
    throw new InputError(
      `${quoted(title)} has more than the ${LIMITS.columns} columns of a sheet. Export it as CSV instead.`,
    );
  }
  const footer = rowsWithTotal({ ...exhibit, rows: [] }).length + (notes.length > 0 ? notes.length + 1 : 0);
  if (1 + rows.length + footer <= limit) return [exhibit];
  // Each sheet has room for a gap and a note that says where the rest is.
  const size = limit - 1 - Math.max(2, footer);
  const count = Math.ceil(rows.length / size);
  return Array.from({ length: count }, (_, at) => {
    const part = rows.slice(at * size, (at + 1) * size);
    if (at === count - 1) return { ...exhibit, rows: part };
    return { title, columns, rows: part, notes: ['The table goes on in the next sheet.'] };
  });
}

/** Excel allows 31 characters, bars some, and takes names that differ only in case for the same. */
export function sheetNames(titles: string[]): string[] {
  const taken = new Set(['history']);
  return titles.map((title) => {
    const allowed = title.replace(/[\\/?*[\]:'\p{Cc}\s]+/gu, ' ').trim() || 'Sheet';
    for (let copy = 1; ; copy++) {
      const suffix = copy > 1 ? ` (${copy})` : '';
      const name = allowed.slice(0, 31 - suffix.length).replace(/[\s\uD800-\uDBFF]+$/, '') + suffix;
      if (taken.size < taken.add(name.toLowerCase()).size) return name;
    }
  });
}

function sheetCells(exhibit: Exhibit): Cell[][] {
  const { columns, rows, notes = [] } = exhibit;
  const heading = columns.map(({ label, format }): Cell => {
    const align = format === 'text' ? 'left' : 'right';
    return { value: storable(label), type: String, fontWeight: 'bold', backgroundColor: '#E8ECF1', align };
  });
  const body = rowsWithTotal(exhibit).map((row, index) =>
    columns.map(({ format }, at) => cell(row[at], format, index === rows.length)),
  );
  const footnotes = notes.map((note) => [cell(note, 'text', false)]);
  return [heading, ...body, ...(notes.length > 0 ? [[], ...footnotes] : [])];
}

function cell(value: string | number | null | undefined, format: CellFormat, bold: boolean): Cell {
  if (value === null || value === undefined || Number.isNaN(value)) return null;
  const style = bold ? ({ fontWeight: 'bold' } as const) : {};
  // The Text format keeps 007 and 1-2 as they are when the cell is edited.
  if (typeof value === 'string' || !Number.isFinite(value))
    return { value: storable(String(value)), type: String, format: '@', ...style };
  const align = format === 'text' ? 'left' : undefined;
  return { value, type: Number, format: NUMBER_FORMATS[format], align, ...style };
}

const asCode = (unit: string) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

function storable(text: string): string {
  // The library looks a text up in an object, where "constructor" is taken. It drops the NUL afterwards.
  if (text in Object.prototype) return `${text}\0`;
  // Excel reads _x000D_ as a character's code, and reports a workbook as damaged if a cell is too long.
  return text
    .slice(0, 32_767)
    .replace(/_(?=x[\da-f]{4}_)|[^\P{Cc}\t\n]|[\p{Cs}\p{Noncharacter_Code_Point}\uFFFD]/giu, (character) =>
      character.split('').map(asCode).join(''),
    );
}

function columnWidths(exhibit: Exhibit): { width: number }[] {
  const sample = rowsWithTotal(exhibit).slice(-500);
  return exhibit.columns.map(({ label, format }, at) => {
    const longest = Math.max(label.length, ...sample.map((row) => formatCell(row[at], format).length));
    return { width: Math.min(80, Math.max(12, longest + 3)) };
  });
}
