// The one reader: bytes → a grid of cells (formats/) → the rows of data (layout/) → typed columns (columns/).
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { LIMITS } from '../core/limits.js';
import { CurrencyCheck } from './columns/currency-check.js';
import type { Folder } from './folder.js';
import { bytesContent, fileContent } from './formats/content.js';
import { Repeats } from './layout/repeats.js';
import { inFile, openParts, type Locate } from './open-parts.js';
import { stacked } from './parts.js';
import { TableReader, type WholeTable } from './table-reader.js';
import type { ColumnRequest, ReadOptions, Table, TablePreview, TableSource } from './table.js';

/** A stream counts repeated rows only in a file up to this long, so that its memory has a bound. */
const STREAMED_REPEATS = 2_000_000;

/** Reads the columns asked for. Throws an InputError that lists the first faults, if there are any. */
export const readTable = (
  source: TableSource,
  columns: ColumnRequest[],
  folder: Folder,
  options: ReadOptions = {},
): Promise<Table> => readWhole(source, columns, inFolder(folder), options);

export const readTableBytes = (
  bytes: Uint8Array,
  source: TableSource,
  columns: ColumnRequest[],
  options: ReadOptions = {},
): Promise<Table> =>
  readWhole(
    source,
    columns,
    (path) => ({ path, content: () => Promise.resolve(bytesContent(bytes)) }),
    options,
  );

/**
 * Reads a few thousand rows at a time. Each table has its own levels and only the new warnings; the last
 * of each sheet or file has no rows, and the warnings that took all of it to find.
 */
export async function* streamTable(
  source: TableSource,
  columns: ColumnRequest[],
  folder: Folder,
  { keepBadRows = false, ...options }: ReadOptions & { keepBadRows?: boolean } = {},
): AsyncIterable<Table> {
  const whole = wholeTable(options, STREAMED_REPEATS);
  for await (const { part, body, isLast } of openParts(source, columns, inFolder(folder), options)) {
    try {
      const reader = new TableReader(body, part, columns, whole);
      for await (const rows of body.dataRows()) {
        await reader.read(rows);
        if (!keepBadRows) reader.refuseBadRows();
        yield reader.take();
      }
      reader.finish(isLast);
      yield reader.take();
    } catch (error) {
      throw inFile(error, part);
    }
  }
}

/** The headings and first rows, for a person who has yet to say what the columns are. */
export async function previewTable(
  source: TableSource,
  folder: Folder,
  rowCount = 20,
): Promise<TablePreview> {
  let preview: TablePreview | undefined;
  for await (const { part, body, sheetWarnings } of openParts(source, [], inFolder(folder), {})) {
    const { grid, header } = body;
    preview ??= {
      sheets: grid.sheets ?? [],
      ...(grid.sheet !== undefined && { sheet: grid.sheet }),
      headers: body.headers,
      rows: [],
    };
    if (sheetWarnings.length > 0) preview.warnings = [...(preview.warnings ?? []), ...sheetWarnings];
    const { headers, rows } = preview;
    const columns = headers.map((name, at) => (headers === body.headers ? at : header.find(name).at(0)));
    const others = body.headers.filter((name, at) => name && !columns.includes(at));
    if (others.length > 0) preview.otherHeaders = [...new Set([...(preview.otherHeaders ?? []), ...others])];
    try {
      for await (const batch of body.allRows()) {
        for (let row = 0; row < batch.count && rows.length < rowCount; row++) {
          if (body.pageHeadings.areOn(batch, row)) continue;
          rows.push(
            columns.map((column) => (column === undefined ? '' : batch.text(batch.cell(row, column)))),
          );
        }
        if (rows.length === rowCount) break;
      }
    } catch (error) {
      throw inFile(error, part);
    }
  }
  return preview!;
}

async function readWhole(
  source: TableSource,
  columns: ColumnRequest[],
  locate: Locate,
  options: ReadOptions,
): Promise<Table> {
  const whole = wholeTable(options, Infinity);
  const tables: Table[] = [];
  const { rowLimit } = options;
  let rowCount = 0;
  for await (const { part, body, isLast } of openParts(source, columns, locate, options)) {
    try {
      const reader = new TableReader(body, part, columns, whole);
      for await (const rows of body.dataRows()) {
        rowCount += rows.count;
        if (rowLimit && rowCount > rowLimit.rows)
          throw new InputError(`It has over ${counted(rowLimit.rows, 'row')}. ${rowLimit.advice}`);
        await reader.read(rows);
        if (reader.badRowCount >= LIMITS.faults) break;
      }
      reader.refuseBadRows();
      reader.finish(isLast);
      tables.push(reader.take());
    } catch (error) {
      throw inFile(error, part);
    }
  }
  return stacked(tables);
}

const wholeTable = ({ currency, glanceAt }: ReadOptions, mostRepeats: number): WholeTable => ({
  repeats: new Repeats(mostRepeats),
  currencies: new CurrencyCheck(currency),
  glanceAt,
});

const inFolder =
  (folder: Folder): Locate =>
  (file) => {
    const path = folder.path(file);
    return { path, content: () => fileContent(path) };
  };
