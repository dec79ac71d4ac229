import { Type, type Static, type TObject } from '@sinclair/typebox';
import { parseIsoDate } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { labelKey, quoted, tidyLabel } from '../core/label.js';
import { suggestion } from '../core/nearest.js';
import { IsoDate, Named, Strict, Text } from '../core/schema/types.js';
import type { Folder } from '../tables/folder.js';
import { readTable } from '../tables/read.js';
import { tableSourceKeys, type ColumnRequest, type ReadOptions } from '../tables/table.js';

const Value = Type.Union([Type.String(), Type.Number(), Type.Boolean()]);
const Bound = (description: string) => Type.Optional(Type.Union([Type.Number(), IsoDate()], { description }));
const Condition = Type.Union([
  Value,
  Type.Array(Value, { minItems: 1 }),
  Strict(
    {
      atLeast: Bound('Keeps the rows whose number or date in this column is this or more.'),
      atMost: Bound('Keeps the rows whose number or date in this column is this or less.'),
    },
    { minProperties: 1 },
  ),
]);
type Condition = Static<typeof Condition>;

/** For a study that names its columns: a file or rows written in place, and which of them to use. */
export const studyTableKeys = {
  ...tableSourceKeys,
  file: Type.Optional(tableSourceKeys.file),
  rows: Type.Optional(
    Type.Array(Named(Type.Union([Value, Type.Null()])), {
      minItems: 1,
      description:
        'The table itself, written in place of `file`: a list of rows, each with a value under each ' +
        'column name.',
    }),
  ),
  where: Type.Optional(
    Named(Condition, {
      description:
        'Keeps only some of the rows. For each column, give a value, a list of values, or a range ' +
        'such as `{ atLeast: 2019, atMost: 2025 }`. The study warns if no row has one of the listed ' +
        'values.',
    }),
  ),
};
type StudyTableSource = Static<TObject<typeof studyTableKeys>>;

/** An optional key that names a column of the study's table. */
export const ColumnName = (description: string) => Type.Optional(Text(description));

export interface StudyTable {
  /** The file or files; for rows written in place, their key. */
  file: string;
  rowCount: number;
  headers: string[];
  warnings: string[];
  /** Blank is the empty string. */
  labels(name: string): string[];
  /** Dates too, as days. Blank is NaN. */
  numbers(name: string): number[];
  fault(row: number, message: string): InputError;
  place(row: number): string;
  /** As in a `Table`. */
  glanced: string[];
  partOf?(row: number): number | undefined;
}

type Request = Pick<ColumnRequest, 'name' | 'type' | 'allowBlank' | 'ungrouped' | 'dashIsBlank' | 'isMoney'>;

export async function readStudyTable(
  source: StudyTableSource,
  columns: Request[],
  folder: Folder,
  options: ReadOptions = { sheetsAreTables: true },
): Promise<StudyTable> {
  const conditions = Object.entries(source.where ?? {});
  const filters = conditions.map(([name, condition]): Request => ({ name, type: typeFor(condition) }));
  const whole = await readWhole(source, [...columns, ...filters], folder, options);
  const tests = conditions.map(([name, condition]) => rowTest(whole, name, condition));
  const kept = [...Array(whole.rowCount).keys()].filter((row) => tests.every((passes) => passes(row)));
  if (kept.length === 0) {
    throw new InputError(
      conditions.length > 0
        ? { path: 'where', message: `No row has ${JSON.stringify(source.where)}. Check the values.` }
        : { file: source.file, message: 'The table has no rows.' },
    );
  }
  const pick = <T>(values: T[]) => kept.map((row) => values[row]);
  const table: StudyTable = {
    ...whole,
    rowCount: kept.length,
    warnings: [
      ...whole.warnings,
      ...conditions.flatMap(([name, condition]) => filterWarnings(whole, name, condition)),
    ],
    labels: (name) => pick(whole.labels(name)),
    numbers: (name) => pick(whole.numbers(name)),
    fault: (row, message) => whole.fault(kept[row], message),
    place: (row) => whole.place(kept[row]),
    partOf: (row) => whole.partOf?.(kept[row]),
  };
  for (const { name, type } of columns.filter((column) => !column.allowBlank)) {
    const blank =
      type === 'label' ? table.labels(name).indexOf('') : table.numbers(name).findIndex(Number.isNaN);
    if (blank >= 0) throw table.fault(blank, `${quoted(name)} is blank. Fill it in, or remove the row.`);
  }
  return table;
}

/** A column that cannot be negative, such as a weight. */
export function nonNegative(table: StudyTable, name: string): number[] {
  const values = table.numbers(name);
  const row = values.findIndex((value) => value < 0);
  if (row >= 0) throw table.fault(row, `${quoted(name)} is ${values[row]}. It must be 0 or more.`);
  return values;
}

function typeFor(condition: Condition): Request['type'] {
  if (typeof condition !== 'object' || Array.isArray(condition)) return 'label';
  return typeof (condition.atLeast ?? condition.atMost) === 'string' ? 'date' : 'number';
}

function rowTest(table: StudyTable, name: string, condition: Condition): (row: number) => boolean {
  if (typeof condition !== 'object' || Array.isArray(condition)) {
    const wanted = new Set([condition].flat().map((value) => labelKey(String(value))));
    const labels = table.labels(name);
    return (row) => wanted.has(labelKey(labels[row]));
  }
  const [low, high] = [condition.atLeast ?? -Infinity, condition.atMost ?? Infinity].map((bound) =>
    typeof bound === 'string' ? parseIsoDate(bound) : bound,
  );
  const values = table.numbers(name);
  return (row) => values[row] >= low && values[row] <= high;
}

/** A misspelt value in a list, or a blank in a range, would drop rows unseen. */
function filterWarnings(table: StudyTable, name: string, condition: Condition): string[] {
  if (typeof condition !== 'object') return [];
  if (!Array.isArray(condition)) {
    const blanks = table.numbers(name).filter(Number.isNaN).length;
    return blanks > 0 ? [`\`where\` leaves out ${counted(blanks, 'row')} with a blank ${quoted(name)}.`] : [];
  }
  const present = [...new Set(table.labels(name))];
  const keys = new Set(present.map(labelKey));
  return condition
    .map(String)
    .filter((value) => !keys.has(labelKey(value)))
    .map(
      (value) =>
        `\`where\`: no row has ${quoted(value)} as its ${quoted(name)}. ${suggestion(value, present, 'values')}`,
    );
}

/** Blanks pass here, since they may be in rows that the filter leaves out. */
async function readWhole(
  source: StudyTableSource,
  columns: Request[],
  folder: Folder,
  options: ReadOptions,
): Promise<StudyTable> {
  const { file, rows } = source;
  if (rows && file === undefined) return inlineTable(rows, columns);
  if (rows || file === undefined) throw new InputError('Give the table as either `file` or `rows`.');
  const requests = columns.map((column) => ({ ...column, allowBlank: true }));
  const table = await readTable({ ...source, file }, requests, folder, options);
  const isDate = (name: string) => columns.some((column) => column.name === name && column.type === 'date');
  return {
    file: table.file,
    glanced: table.glanced,
    place: (row) => table.place(row),
    partOf: (row) => table.partOf?.(row),
    rowCount: table.rowCount,
    headers: table.headers,
    warnings: table.warnings,
    labels(name) {
      const { codes, levels } = table.labels(name);
      return Array.from(codes, (code) => levels[code] ?? '');
    },
    numbers: (name) => Array.from(isDate(name) ? table.dates(name) : table.numbers(name)),
    fault: (row, message) => new InputError({ file: table.file, place: table.place(row), message }),
  };
}

function inlineTable(rows: NonNullable<StudyTableSource['rows']>, columns: Request[]): StudyTable {
  const headers = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const fault = (row: number, message: string) => new InputError({ path: `rows[${row}]`, message });
  const missing = columns.find(({ name }) => !headers.includes(name));
  if (missing) {
    const message = `No row has the key ${quoted(missing.name)}. ${suggestion(missing.name, headers, 'keys')}`;
    throw new InputError({ path: 'rows', message });
  }
  const cells = (name: string) => rows.map((row) => (Object.hasOwn(row, name) ? row[name] : null));
  return {
    file: 'rows',
    glanced: [],
    place: (row) => `row ${row + 1}`,
    rowCount: rows.length,
    headers,
    warnings: [],
    fault,
    labels(name) {
      const spellings = new Map<string, string>();
      return cells(name).map((cell) => {
        const label = tidyLabel(String(cell ?? ''));
        if (!spellings.has(labelKey(label))) spellings.set(labelKey(label), label);
        return spellings.get(labelKey(label)) ?? label;
      });
    },
    numbers(name) {
      const isDate = columns.some((column) => column.name === name && column.type === 'date');
      return cells(name).map((cell, row) => {
        if (cell === null) return NaN;
        const text = String(cell);
        const value = isDate ? parseIsoDate(text) : /\d/.test(text) ? Number(text) : NaN;
        if (Number.isFinite(value)) return value;
        const wanted = isDate ? 'a date such as 2025-12-31' : 'a number such as 1200.5';
        throw fault(row, `${quoted(name)} is ${quoted(text)}. Write ${wanted}.`);
      });
    },
  };
}
