import { Type, type Static, type TObject } from '@sinclair/typebox';
import { InputError, type Fault } from '../errors.js';
import { Named, Strict, Text } from '../schema.js';
import { isoDate } from './civil-date.js';
import type { Folder } from './folder.js';
import { branchesOf, type Keywords } from './json-schema.js';
import { labelKey } from './label.js';
import { LIMITS } from './limits.js';
import { suggestion } from './nearest.js';
import { readTable } from './read.js';
import { shapeFaults } from './shape-faults.js';
import { tableSourceKeys, type ColumnRequest, type Table } from './table.js';

const RecordsFile = Strict({
  ...tableSourceKeys,
  columns: Type.Optional(Named(Text(), { description: "For a key, the file's heading, where they differ." })),
});

/** Rows written in a document, or a file with a column for each key of a row. */
export const Records = <Row extends TObject>(row: Row, description?: string) =>
  Type.Union(
    [Type.Array(row, { minItems: 1 }), RecordsFile],
    description === undefined ? {} : { description },
  );

/** The rows of a `Records` value. What the reader reports of a file is added to `warnings`. */
export async function readRecords<Row extends TObject>(
  row: Row,
  value: Static<Row>[] | Static<typeof RecordsFile>,
  folder: Folder,
  warnings: string[] = [],
): Promise<Static<Row>[]> {
  if (Array.isArray(value)) return value;
  const fields = fieldsOf(row as Keywords, value);
  const table = await readTable(value, fields, folder);
  warnings.push(...table.warnings);
  const readers = fields
    .filter(({ name }) => table.has(name))
    .map((field) => [field.key, cellReader(table, field)] as const);
  const records = Array.from({ length: table.rowCount }, (_, index) =>
    Object.fromEntries(
      readers.map(([key, read]) => [key, read(index)] as const).filter(([, cell]) => cell !== undefined),
    ),
  );
  const faults: Fault[] = [];
  for (let index = 0; index < records.length && faults.length < LIMITS.faults; index++) {
    for (const { path, message } of shapeFaults(row as Keywords, records[index], [])) {
      const column = fields.find(({ key }) => key === path[0])?.name;
      faults.push({ file: table.file, place: `${table.place(index)}, column ${column}`, message });
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return records;
}

interface Field extends ColumnRequest {
  key: string;
  forms: Keywords[];
}

function fieldsOf(row: Keywords, { file, columns = {} }: Static<typeof RecordsFile>): Field[] {
  const scalars = Object.entries(row.properties ?? {}).flatMap(([key, schema]) => {
    const forms = branchesOf(schema).filter(({ type }) => type !== 'object' && type !== 'array');
    return forms.length > 0 ? [{ key, forms }] : [];
  });
  const keys = scalars.map(({ key }) => key);
  const stray = Object.keys(columns).find((key) => !keys.includes(key));
  if (stray !== undefined) {
    throw new InputError({
      file,
      path: `columns.${stray}`,
      message: `Unknown key. ${suggestion(stray, keys, 'keys')}`,
    });
  }
  return scalars.map(({ key, forms }) => {
    const isRenamed = Object.hasOwn(columns, key);
    const isOptional = !row.required?.includes(key);
    const allowBlank = isOptional || forms.some(({ type }) => type === 'null');
    const name = isRenamed ? columns[key] : key;
    return { key, forms, name, type: columnType(forms), optional: isOptional && !isRenamed, allowBlank };
  });
}

function columnType(forms: Keywords[]): ColumnRequest['type'] {
  const filled = forms.filter(({ type }) => type !== 'null');
  if (filled.every(({ type }) => type === 'number' || type === 'integer')) return 'number';
  return filled.every(({ format }) => format === 'date') ? 'date' : 'label';
}

const TRUTHS = new Map([
  ...['true', 'yes', 'y', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', '0'].map((word) => [word, false] as const),
]);

function cellReader(table: Table, { name, type, forms }: Field): (row: number) => unknown {
  const blank = forms.some((form) => form.type === 'null') ? null : undefined;
  if (type === 'label') {
    const { codes, levels } = table.labels(name);
    const values = levels.map((level) => labelValue(level, forms));
    return (row) => (codes[row] < 0 ? blank : values[codes[row]]);
  }
  const values = type === 'date' ? table.dates(name) : table.numbers(name);
  return (row) => (Number.isNaN(values[row]) ? blank : type === 'date' ? isoDate(values[row]) : values[row]);
}

function labelValue(label: string, forms: Keywords[]): unknown {
  const key = labelKey(label);
  const word = forms.find((form) => typeof form.const === 'string' && labelKey(form.const) === key);
  if (word) return word.const;
  const takes = (...types: string[]) => forms.some(({ type = '' }) => types.includes(type));
  if (takes('number', 'integer') && String(Number(label)) === label) return Number(label);
  return takes('boolean') ? (TRUTHS.get(key) ?? label) : label;
}
