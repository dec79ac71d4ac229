import { parquetMetadata, parquetRead, parquetSchema, type FileMetaData } from 'hyparquet';
import { InputError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { quoted } from '../../core/label.js';
import { LIMITS, mebibytes } from '../../core/limits.js';
import { findHeader } from '../layout/header.js';
import type { Grid } from '../rows.js';
import { columnsToDecode } from './parquet-choice.js';
import { prepareColumn } from './parquet-values.js';
import { BATCH_ROWS, typedRows } from './typed-rows.js';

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
  const groups = metadata.row_groups.map(({ num_rows: size }) => ({
    rowStart: rowCount,
    rowEnd: (rowCount += Number(size)),
  }));

  async function decode(column: number, { rowStart, rowEnd }: (typeof groups)[number]): Promise<unknown[]> {
    const { name, isText } = columns[column];
    const values = new Array<unknown>(rowEnd - rowStart);
    try {
      await parquetRead({
        ...{ file, metadata, columns: [name], compressors, rowStart, rowEnd, utf8: isText },
        onChunk({ columnData, rowStart: from }) {
          for (let at = 0; at < columnData.length; at++) values[from - rowStart + at] = columnData[at];
        },
      });
    } catch (error) {
      if (needed.includes(column)) throw unreadable(name, error as Error);
    }
    return values;
  }

  let chosen: Set<number> | undefined;
  async function* batches() {
    if (!header) return;
    yield headings;
    chosen ??= await columnsToDecode(needed, columns.length, rowCount, async function* (column) {
      for (const group of groups) yield await decode(column, group);
    });
    for (const column of lookedAt) chosen.add(column);
    for (const group of groups) {
      const values: unknown[][] = [];
      for (const at of columns.keys()) values.push(chosen.has(at) ? await decode(at, group) : []);
      for (const at of needed.filter((at) => values[at].some(columns[at].mayShiftDate))) {
        warnings.add(
          `${quoted(columns[at].name)} holds instants, whose dates were taken in UTC and may be a day out. Store it as dates.`,
        );
      }
      const { rowStart, rowEnd } = group;
      for (let from = rowStart; from < rowEnd; from += BATCH_ROWS) {
        const lines = Array.from({ length: Math.min(BATCH_ROWS, rowEnd - from) }, (_, at) => from + at + 1);
        const rows = lines.map((line) =>
          values.map((column, at) => columns[at].cellOf(column[line - rowStart - 1])),
        );
        const batch = typedRows(rows, lines);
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
  return parquetSchema(metadata)
    .children.filter(
      ({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED',
    )
    .map(({ element }) => prepareColumn(element, chunks.get(element.name) ?? []));
}

function unreadable(name: string, { message }: Error): InputError {
  const cause = message.slice(0, 100);
  return new InputError({
    place: `column ${name}`,
    message: /unsupported|not supported/.test(cause)
      ? `The column is stored in a way that cannot be read (${cause}). Write it as text, numbers or dates, with Snappy compression.`
      : `The Parquet file is damaged or cut off (${cause}). Copy or write it again.`,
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
    const cause = (error as Error).message.slice(0, 100);
    throw new InputError(`The Parquet file is damaged or cut off (${cause}). Copy or write it again.`);
  }
}
