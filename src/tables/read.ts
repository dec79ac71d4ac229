import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { inferSchema, initParser } from 'udsv';
import { InputError } from '../errors.js';
import { parseIsoDate } from './civil-date.js';
import { decodeText } from './encoding.js';
import { asFileFault } from './file-faults.js';
import type { Folder } from './folder.js';
import { labelKey, quoted } from './label.js';
import type { ColumnRequest, IndexedLabels, Table, TablePreview, TableSource } from './table.js';
import { withoutFormulaGuard } from './write-csv.js';

const load = ({ file }: TableSource, folder: Folder) =>
  readFile(folder.path(file)).catch((error) => Promise.reject(asFileFault(error, file) as Error));

function split(bytes: Uint8Array): string[][] {
  const text = decodeText(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes);
  return initParser(inferSchema(text, { header: () => [] })).stringArrs(text);
}

export async function readTable(
  source: TableSource,
  columns: ColumnRequest[],
  folder: Folder,
): Promise<Table> {
  return readTableBytes(await load(source, folder), source, columns);
}

export async function* streamTable(
  source: TableSource,
  columns: ColumnRequest[],
  folder: Folder,
  _options: { keepBadRows?: boolean } = {},
): AsyncIterable<Table> {
  yield await readTable(source, columns, folder);
}

export async function previewTable(
  source: TableSource,
  folder: Folder,
  rowCount = 20,
): Promise<TablePreview> {
  const [headers, ...rows] = split(await load(source, folder));
  return { sheets: [], headers, rows: rows.slice(0, rowCount) };
}

export async function readTableBytes(
  bytes: Uint8Array,
  { file }: TableSource,
  columns: ColumnRequest[],
): Promise<Table> {
  const [headers, ...rows] = await Promise.resolve(split(bytes));
  const position = (name: string) => headers.findIndex((header) => labelKey(header) === labelKey(name));
  const values = new Map<string, Float64Array>();
  const labels = new Map<string, IndexedLabels>();
  for (const { name, type, optional, allowBlank } of columns) {
    const at = position(name);
    if (at < 0 && optional) continue;
    if (at < 0) throw new InputError({ file, message: `There is no column ${quoted(name)}.` });
    const levels: string[] = [];
    const codes = new Map<string, number>();
    const read = Float64Array.from(rows, (row, index) => {
      const text = withoutFormulaGuard((row[at] ?? '').trim());
      if (text === '' && allowBlank) return type === 'label' ? -1 : NaN;
      if (type === 'label' && !codes.has(labelKey(text))) codes.set(labelKey(text), levels.push(text) - 1);
      const value =
        type === 'label' ? codes.get(labelKey(text))! : type === 'date' ? parseIsoDate(text) : Number(text);
      if (text !== '' && Number.isFinite(value)) return value;
      throw new InputError({
        file,
        place: `line ${index + 2}, column ${name}`,
        message: `${quoted(text)} is not a ${type}.`,
      });
    });
    if (type !== 'label') values.set(name, read);
    else
      labels.set(name, {
        codes: Int32Array.from(read),
        levels,
        levelCount: levels.length,
        find: (label) => codes.get(labelKey(label)) ?? -1,
      });
  }
  return {
    file,
    headers,
    rowCount: rows.length,
    warnings: [],
    badRows: new Map(),
    has: (name) => position(name) >= 0,
    labels: (name) => labels.get(name)!,
    numbers: (name) => values.get(name)!,
    dates: (name) => values.get(name)!,
    place: (row) => `line ${row + 2}`,
  };
}
