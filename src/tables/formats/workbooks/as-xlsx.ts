// Converts any workbook to xlsx, so that one reader handles sheets, dates, formats and merged cells.
import type { WorkSheet } from '@e965/xlsx';
import { LIMITS, mebibytes } from '../../../core/limits.js';
import { columnLetters } from '../../layout/header.js';
import { isWebPage, isXls, isXmlSpreadsheet, isZip } from '../signatures.js';
import { damaged, zipParts } from '../zip.js';
import { cellCounter, overFormatLimit, type PlainSheet, type PlainWorkbook } from './plain-sheet.js';

/** The writer's time grows faster than their number. */
const MOST_SHEETS = 1000;

/** A file that is already xlsx, or is not a workbook, is returned unchanged. */
export async function asXlsx(
  bytes: Buffer,
  encoding?: string,
): Promise<{ xlsx: Buffer; warnings: string[]; titles?: string[] }> {
  const read = readerFor(bytes, encoding);
  if (!read) return { xlsx: bytes, warnings: [] };
  if (bytes.length > LIMITS.convertedBytes) {
    throw overFormatLimit(mebibytes(LIMITS.convertedBytes));
  }
  const { sheets, date1904 = false, warnings, titles } = await read();
  if (sheets.length > MOST_SHEETS) {
    throw overFormatLimit(`${MOST_SHEETS} sheets`);
  }
  if (new Set(sheets.map(({ name }) => name)).size < sheets.length) throw damaged();
  const { write } = await import('@e965/xlsx');
  const count = cellCounter();
  const workbook = {
    SheetNames: sheets.map(({ name }) => name),
    Sheets: Object.fromEntries(sheets.map((sheet) => [sheet.name, worksheet(sheet, count)])),
    Workbook: {
      WBProps: { date1904 },
      Sheets: sheets.map(({ name, isHidden }) => ({ name, Hidden: isHidden ? (1 as const) : (0 as const) })),
    },
  };
  // `unsafe` lets through the names of sheets that other spreadsheets allow and Excel does not.
  const options = { type: 'buffer', bookType: 'xlsx', unsafe: true } as const;
  return { xlsx: write(workbook, options) as Buffer, warnings, titles };
}

function readerFor(bytes: Buffer, encoding?: string): (() => Promise<PlainWorkbook>) | undefined {
  const parts = isZip(bytes) ? zipParts(bytes) : undefined;
  if (parts?.has('content.xml')) return async () => (await import('./ods.js')).readOds(parts);
  if (parts ? parts.has('xl/workbook.bin') : isXls(bytes) || isXmlSpreadsheet(bytes)) {
    return async () => (await import('./xls.js')).readXls(bytes, parts);
  }
  if (!parts && isWebPage(bytes))
    return async () => (await import('./web-page.js')).readWebPage(bytes, encoding);
  return undefined;
}

function worksheet(
  { rows, hiddenRows, merges }: PlainSheet,
  count: ReturnType<typeof cellCounter>,
): WorkSheet {
  let width = 1;
  rows.forEach((row, at) => {
    count(row.length, at + 1, row.length);
    width = Math.max(width, row.length);
    row.forEach((cell, column) => {
      // The writer refuses a longer text, and the reader would take _x0041_ for the code of A.
      if (typeof cell.v !== 'string' || (cell.v.length <= 4000 && !cell.v.includes('_x'))) return;
      row[column] = { ...cell, v: cell.v.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_').slice(0, 32_767) };
    });
  });
  const hidden: { hidden: boolean }[] = [];
  for (const row of hiddenRows) if (rows[row]) hidden[row] = { hidden: true };
  // The writer visits every cell of the range.
  if (rows.length * width > 20 * LIMITS.convertedCells) count(Infinity, 0, 0);
  // It fails on a row that is missing, and an empty sheet still has one.
  const data = Array.from({ length: Math.max(1, rows.length) }, (_, at) => rows.at(at) ?? []);
  const range = `A1:${columnLetters(width - 1)}${data.length}`;
  return { '!data': data, '!ref': range, '!merges': merges, '!rows': hidden };
}
