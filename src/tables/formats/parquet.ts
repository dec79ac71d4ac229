import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet';
import { DAY_MS } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { LIMITS, mebibytes } from '../../core/limits.js';
import { Kind, type Grid } from '../rows.js';
import { BATCH_ROWS, typedRows, type TypedCell } from './typed-rows.js';

const BUILT_IN_CODECS = ['UNCOMPRESSED', 'SNAPPY'];

/** Reads a row group at a time. Nested columns are left out. */
export async function openParquet(bytes: Buffer): Promise<Grid> {
  const file = bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length) as ArrayBuffer;
  const metadata = await orDamaged(() => parquetMetadata(file));
  const fields = (await orDamaged(() => parquetSchema(metadata))).children
    .filter(({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED')
    .map(({ element }) => element);
  const columns = fields.map(({ name }) => name);
  const warnings = new Set<string>();
  const codecs = checkedCodecs(metadata);
  const isExotic = codecs.some((codec) => !BUILT_IN_CODECS.includes(codec));
  const compressors = isExotic ? (await import('hyparquet-compressors')).compressors : undefined;

  async function readGroup(rowStart: number, rowEnd: number): Promise<unknown[][]> {
    const values = new Map(columns.map((name) => [name, new Array<unknown>(rowEnd - rowStart)]));
    await parquetRead({
      ...{ file, metadata, columns, compressors, rowStart, rowEnd },
      onChunk({ columnName, columnData, rowStart: from }) {
        const column = values.get(columnName)!;
        for (let at = 0; at < columnData.length; at++) column[from - rowStart + at] = columnData[at];
      },
    });
    return [...values.values()];
  }

  async function* batches() {
    const headings = typedRows([columns], [0]);
    if (headings.count === 0) return;
    yield headings;
    let first = 0;
    for (const group of metadata.row_groups) {
      const size = Number(group.num_rows);
      const values = await orDamaged(() => readGroup(first, first + size));
      fields.forEach((field, at) => {
        if (!mayShiftDates(field, values[at])) return;
        warnings.add(
          `${quoted(field.name)} holds instants, whose dates were taken in UTC and may be a day out. Store it as dates.`,
        );
      });
      for (let from = 0; from < size; from += BATCH_ROWS) {
        const lines = Array.from(
          { length: Math.min(BATCH_ROWS, size - from) },
          (_, at) => first + from + at + 1,
        );
        const rows = lines.map((line) =>
          values.map((column, at) => cellOf(column[line - first - 1], fields[at].type === 'FLOAT')),
        );
        const batch = typedRows(rows, lines);
        if (batch.count > 0) yield batch;
      }
      first += size;
    }
  }
  const place = (line: number) => (line === 0 ? 'column names' : `row ${line}`);
  return { declaresHeader: true, warnings, place, batches };
}

/** Parquet does not keep the time zone of an instant, and local midnight is often the day before in UTC. */
const mayShiftDates = ({ logical_type: type }: SchemaElement, values: unknown[]): boolean =>
  type?.type === 'TIMESTAMP' &&
  type.isAdjustedToUTC &&
  values.some((value) => value instanceof Date && value.getTime() % DAY_MS !== 0);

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

function cellOf(value: unknown, isSingle: boolean): TypedCell {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return Number.isNaN(value) ? undefined : String(value);
    // In single precision 0.1 is 0.10000000149, which would fall in another band.
    const short = isSingle ? Number(value.toPrecision(7)) : value;
    return Math.fround(short) === value ? short : value;
  }
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value instanceof Date) {
    return Number.isNaN(value.getTime())
      ? '#NUM!'
      : { kind: Kind.DATE, value: Math.floor(value.getTime() / DAY_MS) };
  }
  return value === null || value === undefined ? undefined : '#VALUE!';
}
