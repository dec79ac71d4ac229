// A Parquet column's values as cells, exactly.
import type { ColumnMetaData, SchemaElement } from 'hyparquet';
import { DAY_MS } from '../../core/calendar.js';
import { Kind } from '../rows.js';
import type { TypedCell } from './typed-rows.js';

export interface ParquetColumn {
  name: string;
  /** Whether its bytes are text. */
  isText: boolean;
  cellOf: (value: unknown) => TypedCell;
  /** Parquet does not keep the time zone of an instant, and local midnight is often the day before in UTC. */
  isInstant: boolean;
}

/** Changes the metadata, so that hyparquet hands over unconverted what it would convert wrongly. */
export function prepareColumn(element: SchemaElement, chunks: ColumnMetaData[]): ParquetColumn {
  const { name, type, converted_type: converted, logical_type: logical } = element;
  const isInstant = type === 'INT96' || (logical?.type === 'TIMESTAMP' && logical.isAdjustedToUTC);
  const column: ParquetColumn = {
    name,
    isText: true,
    cellOf: (value) => cellOf(value, type === 'FLOAT'),
    isInstant,
  };
  const unconverted = (convert: (value: bigint) => TypedCell): ParquetColumn => {
    delete element.converted_type;
    delete element.logical_type;
    const cellOf = (value: unknown) =>
      value === null || value === undefined ? undefined : convert(integerOf(value));
    return { ...column, isText: false, cellOf };
  };
  if (logical?.type === 'DATE') element.converted_type = 'DATE';
  // It would round a decimal to a double, in which neighbouring 17-digit ids are one.
  if (logical?.type === 'DECIMAL' || converted === 'DECIMAL') {
    const scale = (logical?.type === 'DECIMAL' ? logical.scale : element.scale) ?? 0;
    return unconverted((digits) => decimalCell(digits, scale));
  }
  const isUnsigned = logical?.type === 'INTEGER' ? !logical.isSigned : converted?.startsWith('UINT');
  if (!isUnsigned) return column;
  // DuckDB starts a page of differences with the unsigned value, whose top bit the 32-bit decoder drops.
  for (const chunk of chunks) {
    const encodings = chunk.encodings.filter((encoding) => encoding !== 'RLE' && encoding !== 'BIT_PACKED');
    if (encodings.join() === 'DELTA_BINARY_PACKED') chunk.type = 'INT64';
  }
  return unconverted((value) => cellOf(BigInt.asUintN(type === 'INT32' ? 32 : 64, value), false));
}

/** Bytes hold an integer in two's complement, with the largest first. */
function integerOf(value: unknown): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value as number | bigint);
  return BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString('hex')}`));
}

function decimalCell(digits: bigint, scale: number): TypedCell {
  const value = Number(`${digits}e${-scale}`);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  const unit = 10n ** BigInt(scale);
  return digits % unit === 0n ? String(digits / unit) : value;
}

function cellOf(value: unknown, isSingle: boolean): TypedCell {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return Number.isNaN(value) ? undefined : String(value);
    // In single precision 0.1 is 0.10000000149, which would fall in another band.
    const short = isSingle ? Number(value.toPrecision(7)) : value;
    return Math.fround(short) === value ? short : value;
  }
  if (typeof value === 'bigint') {
    const number = Number(value);
    return Number.isSafeInteger(number) ? number : String(value);
  }
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value instanceof Date) {
    return Number.isNaN(value.getTime())
      ? '#NUM!'
      : { kind: Kind.DATE, value: Math.floor(value.getTime() / DAY_MS) };
  }
  return value === null || value === undefined ? undefined : '#VALUE!';
}
