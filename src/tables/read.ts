// The one reader: bytes → a grid of cells (formats/) → the rows of data (layout/) → typed columns (columns/).
import { InputError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import { asFileFault } from './file-faults.js';
import type { Folder } from './folder.js';
import { bytesContent, fileContent, type Content } from './formats/content.js';
import { openGrid } from './formats/open.js';
import { Body } from './layout/body.js';
import { TableReader } from './table-reader.js';
import type { ColumnRequest, Table, TablePreview, TableSource } from './table.js';

/** Reads the columns asked for. Throws an InputError that lists the first faults, if there are any. */
export async function readTable(
  source: TableSource,
  columns: ColumnRequest[],
  folder: Folder,
): Promise<Table> {
  return readWhole(await contentOf(source, folder), source, columns);
}

export const readTableBytes = (
  bytes: Uint8Array,
  source: TableSource,
  columns: ColumnRequest[],
): Promise<Table> => readWhole(bytesContent(bytes), source, columns);

/**
 * Reads a few thousand rows at a time. Each table has its own levels and only the new warnings; the last
 * has no rows, and the warnings that took the whole file to find.
 */
export async function* streamTable(
  source: TableSource,
  columns: ColumnRequest[],
  folder: Folder,
  { keepBadRows = false } = {},
): AsyncIterable<Table> {
  try {
    const body = await openBody(await contentOf(source, folder), source, columns);
    const reader = new TableReader(body, source, columns, true);
    for await (const rows of body.dataRows()) {
      await reader.read(rows);
      if (!keepBadRows) reader.refuseBadRows();
      yield reader.take();
    }
    reader.finish();
    yield reader.take();
  } catch (error) {
    throw blamed(error, source);
  }
}

/** The headings and first rows, for a person who has yet to say what the columns are. */
export async function previewTable(
  source: TableSource,
  folder: Folder,
  rowCount = 20,
): Promise<TablePreview> {
  try {
    const body = await openBody(await contentOf(source, folder), source, []);
    const { headers, grid } = body;
    const rows: string[][] = [];
    for await (const batch of body.allRows()) {
      for (let row = 0; row < batch.count && rows.length < rowCount; row++) {
        rows.push(headers.map((_, column) => batch.text(batch.cell(row, column))));
      }
      if (rows.length === rowCount) break;
    }
    return {
      sheets: grid.sheets ?? [],
      ...(grid.sheet !== undefined && { sheet: grid.sheet }),
      headers,
      rows,
    };
  } catch (error) {
    throw blamed(error, source);
  }
}

async function readWhole(content: Content, source: TableSource, columns: ColumnRequest[]): Promise<Table> {
  try {
    const body = await openBody(content, source, columns);
    const reader = new TableReader(body, source, columns, false);
    for await (const rows of body.dataRows()) {
      await reader.read(rows);
      if (reader.badRowCount >= LIMITS.faults) break;
    }
    reader.refuseBadRows();
    reader.finish();
    return reader.take();
  } catch (error) {
    throw blamed(error, source);
  }
}

const contentOf = (source: TableSource, folder: Folder): Promise<Content> =>
  fileContent(folder.path(source.file)).catch((error: unknown) => {
    throw blamed(error, source);
  });

async function openBody(content: Content, source: TableSource, columns: ColumnRequest[]): Promise<Body> {
  const names = [...new Set(columns.map(({ name }) => name))];
  return Body.open(await openGrid(content, source, names), names, source.totalsRow);
}

function blamed(error: unknown, { file }: TableSource): unknown {
  if (!(error instanceof InputError)) return asFileFault(error, file);
  return new InputError(error.faults.map((fault) => ({ file, ...fault })));
}
