import { parquetMetadata, parquetSchema, type FileMetaData } from 'hyparquet';
import { DAY_MS } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { quoted } from '../../core/label.js';
import { LIMITS, mebibytes } from '../../core/limits.js';
import { findHeader } from '../layout/header.js';
import type { Grid } from '../rows.js';
import { columnsToDecode } from './parquet-choice.js';
import { decodeChunk } from './parquet-pages.js';
import { prepareColumn } from './parquet-values.js';
import { BATCH_ROWS, rowsOfColumns, typedRows, type CodedValues } from './typed-rows.js';

const BUILT_IN_CODECS = ['UNCOMPRESSED', 'SNAPPY'];

/**
 * Reads a row group at a time. Nested columns are left out, and others than `names` may come as blanks,
 * unless `isLookedAt` picks them.
 */
export async function openParquet(
  bytes: Buffer,
  names: string[],
  isLookedAt?: (heading: string) => boolean,
): Promise<Grid> {
  const file = bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length) as ArrayBuffer;
  const metadata = await orDamaged(() => parquetMetadata(file, { geoparquet: false }));
  const codecs = checkedCodecs(metadata);
  const columns = await orDamaged(() => flatColumns(metadata));
  const headings = typedRows([columns.map(({ name }) => name)], [0]);
  const header = headings.count > 0 ? findHeader(headings, names) : undefined;
  const needed = [...new Set(names.flatMap((name) => header?.find(name) ?? []))];
  const lookedAt = columns.flatMap(({ name }, at) => (isLookedAt?.(name) ? at : []));
  const warnings = new Set<string>();
  const isExotic = codecs.some((codec) => !BUILT_IN_CODECS.includes(codec));
  const compressors = isExotic ? (await import('hyparquet-compressors')).compressors : undefined;
  let rowCount = 0;
  const groups = metadata.row_groups.map(({ num_rows: size, columns: chunks }) => ({
    chunks,
    rowStart: rowCount,
    rowEnd: (rowCount += Number(size)),
  }));

  // Some early writers left the total at 0.
  if (metadata.num_rows > 0 && rowCount !== Number(metadata.num_rows))
    throw damaged(`its row groups hold ${rowCount} of ${metadata.num_rows} rows`);

  /** A column that is not needed, and cannot be read, is left blank. */
  function decode(column: number, { chunks, rowStart, rowEnd }: (typeof groups)[number]): CodedValues {
    const { name, isText, schemaPath, cellOf, isInstant } = columns[column];
    const rowCount = rowEnd - rowStart;
    try {
      const chunk = chunks.find(({ meta_data: part }) => part?.path_in_schema[0] === name);
      if (!chunk?.meta_data) throw new Error('a row group lacks the column');
      if (chunk.file_path) throw new Error('a column in another file is not supported');
      const isWatched = isInstant && needed.includes(column);
      const watched = (value: unknown) => {
        if (value instanceof Date && value.getTime() % DAY_MS !== 0) {
          warnings.add(
            `${quoted(name)} holds instants, whose dates were taken in UTC and may be a day out. Store it as dates.`,
          );
        }
        return cellOf(value);
      };
      return decodeChunk(bytes, chunk.meta_data, {
        schemaPath,
        isText,
        cellOf: isWatched ? watched : cellOf,
        compressors,
        rowCount,
      });
    } catch (error) {
      if (needed.includes(column)) throw unreadable(name, error as Error);
      return { values: [undefined], codes: new Int32Array(rowCount) };
    }
  }

  let chosen: Set<number> | undefined;
  function* batches() {
    if (!header) return;
    yield headings;
    chosen ??= columnsToDecode(needed, columns.length, rowCount, function* (column) {
      for (const group of groups) yield decode(column, group);
    });
    const decoded = new Set([...chosen, ...lookedAt]);
    for (const group of groups) {
      const values = columns.map((_, at) => (decoded.has(at) ? decode(at, group) : undefined));
      const size = group.rowEnd - group.rowStart;
      for (let from = 0; from < size; from += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, size - from);
        const batch = rowsOfColumns(values, { from, count, firstLine: group.rowStart + from + 1 });
        if (batch.count > 0) yield batch;
      }
    }
  }
  const place = (line: number) => (line === 0 ? 'column names' : `row ${line}`);
  return { declaresHeader: true, warnings, place, batches };
}

function flatColumns(metadata: FileMetaData) {
  const chunks = groupBy(
    metadata.row_groups.flatMap(({ columns }) => columns.flatMap(({ meta_data: chunk }) => chunk ?? [])),
    (chunk) => chunk.path_in_schema[0],
  );
  const root = parquetSchema(metadata);
  return root.children
    .filter(({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED')
    .map((column) => ({
      ...prepareColumn(column.element, chunks.get(column.element.name) ?? []),
      schemaPath: [root, column],
    }));
}

const damaged = (cause: string) =>
  new InputError(`The Parquet file is damaged or cut off (${cause}). Copy or write it again.`);

function unreadable(name: string, { message }: Error): InputError {
  const cause = message.slice(0, 100);
  return new InputError({
    place: `column ${name}`,
    message: /unsupported|not supported/.test(cause)
      ? `The column is stored in a way that cannot be read (${cause}). Write it as text, numbers or dates, with Snappy compression.`
      : damaged(cause).message,
  });
}

function checkedCodecs({ row_groups: groups }: FileMetaData): string[] {
  return groups.flatMap(({ columns, num_rows: rows }) => {
    const size = columns.reduce(
      (sum, { meta_data: part }) => sum + Number(part?.total_uncompressed_size ?? 0),
      0,
    );
    if (size > LIMITS.packedBytes || Number(rows) * columns.length > LIMITS.rows) {
      throw new InputError(
        `A row group is over the limit of ${mebibytes(LIMITS.packedBytes)} or ${LIMITS.rows} cells. Write smaller groups.`,
      );
    }
    return columns.flatMap(({ meta_data: part }) => part?.codec ?? []);
  });
}

async function orDamaged<T>(read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw damaged((error as Error).message.slice(0, 100));
  }
}
