// A file as its model sees it: with the columns that it derives, and only the rows that it picks.
import { compiledAt, DerivedColumns } from '../../../book/compile/derived-columns.js';
import type { Expression } from '../../../book/expression/load.js';
import type { ColumnType } from '../../../book/schema/assumptions.js';
import { InputError, type Fault } from '../../../core/errors.js';
import { columnKey, labelKey, quoted } from '../../../core/label.js';
import { truthOf } from '../../../core/plain-values.js';
import type { Folder } from '../../../tables/folder.js';
import { previewTable } from '../../../tables/read.js';
import type { ColumnRequest, IndexedLabels, ReadOptions, Table } from '../../../tables/table.js';
import { pick, rowsWhere } from '../model-data.js';
import type { ClaimSource, PolicySource } from '../sources.js';
import { columnOfFault, firstInEachColumn, readWithBadRows } from './bad-cells.js';
import { SAMPLE_ROWS, typeOfCells } from './cell-types.js';

type Source = PolicySource | ClaimSource;

export interface Prepared {
  /** A cell among its `badRows` is blank. */
  table: Table;
  /** The rows that `where` left out. Their cells need not be readable. */
  excluded?: Table;
  /** Of the rows that are kept. */
  faults: Fault[];
  /** The `spare` columns that have a fault, each with its first. */
  unreadable: Map<string, Fault>;
  /** How the columns that expressions read were typed. */
  types: Record<string, ColumnType>;
}

interface PrepareOptions extends ReadOptions {
  /** Unused columns, whose errors are returned in `unreadable` and do not stop the fit. */
  spare?: string[];
}

export async function prepareTable(
  source: Source,
  path: 'policies' | 'claims',
  wanted: ColumnRequest[],
  folder: Folder,
  { spare = [], ...options }: PrepareOptions,
): Promise<Prepared> {
  const where = source.where === undefined ? undefined : await compiledAt(source.where, `${path}.where`);
  const untyped = await DerivedColumns.of(source, path);
  const read = [
    ...wanted.map(({ name }) => name).filter((name) => untyped.has(name)),
    ...(where?.variables ?? []),
  ];
  const { inputs } = untyped.sourcesOf(read);
  const types = await typesOf(source, inputs, wanted, folder);
  const derived = await DerivedColumns.of({ ...source, types }, path);
  const tested = derived.inputRequests(where?.variables ?? []);
  const file = await readWithBadRows(source, [...tested, ...derived.requests(wanted)], folder, options);

  const { badRows } = file;
  const spareKeys = new Set(spare.map(columnKey).filter((key) => !inputs.map(columnKey).includes(key)));
  const spareFaults: Table['badRows'] = new Map();
  const setAside = () => {
    for (const [row, faults] of badRows) {
      const own = faults.filter((fault) => spareKeys.has(columnOfFault(fault)));
      const others = faults.filter((fault) => !own.includes(fault));
      if (own.length > 0) spareFaults.set(row, [...(spareFaults.get(row) ?? []), ...own]);
      if (others.length > 0) badRows.set(row, others);
      else badRows.delete(row);
    }
  };
  setAside();
  const whole = derived.addedTo(file, wanted);
  setAside();

  const isKept = where ? rowTest(whole, file, derived, where, path) : () => true;
  const kept = rowsWhere(whole.rowCount, isKept);
  if (where && kept.length === 0) {
    const message = `No row of ${file.file} passes this test. Check it against the file's values.`;
    throw new InputError({ path: `${path}.where`, message });
  }
  const isWhole = kept.length === whole.rowCount;
  const table = isWhole ? whole : atRows(whole, kept);
  const unreadable = new Map<string, Fault>();
  for (const [row, faults] of spareFaults) {
    for (const fault of isKept(row) ? faults : []) {
      const name = spare.find((each) => columnKey(each) === columnOfFault(fault))!;
      if (!unreadable.has(name)) unreadable.set(name, fault);
    }
  }
  return {
    table: {
      ...table,
      warnings: [...table.warnings, ...(where ? unmatchedValueWarnings(file, derived, where, path) : [])],
    },
    excluded: isWhole
      ? undefined
      : atRows(
          whole,
          rowsWhere(whole.rowCount, (row) => !isKept(row)),
        ),
    faults: firstInEachColumn(table.badRows),
    unreadable,
    types,
  };
}

/** A `where` for a file that is read in batches. */
export interface RowFilter {
  requests: ColumnRequest[];
  apply(table: Table): Table;
}

/** `types` are those that `prepareTable` settled on. */
export async function policyFilter(
  source: PolicySource,
  types: Prepared['types'],
): Promise<RowFilter | undefined> {
  if (source.where === undefined) return undefined;
  const where = await compiledAt(source.where, 'policies.where');
  const derived = await DerivedColumns.of({ ...source, types }, 'policies');
  return {
    requests: derived.inputRequests(where.variables),
    apply: (table) =>
      atRows(table, rowsWhere(table.rowCount, rowTest(table, table, derived, where, 'policies'))),
  };
}

const TEXT_FUNCTION = /\b(?:left|contains|startsWith)\s*\(\s*[`[]?([^,`\]]+)/gi;

/** As the model states; or else as it reads the column elsewhere; or else by what the first rows hold. */
async function typesOf(source: Source, inputs: string[], wanted: ColumnRequest[], folder: Folder) {
  if (inputs.length === 0) return {};
  const { headers, rows } = await previewTable(source, folder, SAMPLE_ROWS);
  const texts = [source.where ?? '', ...Object.values(source.derive ?? {})].join('\n');
  const cutUp = Array.from(texts.matchAll(TEXT_FUNCTION), ([, name]) => columnKey(name));
  const typeOf = (key: string): ColumnType => {
    const stated = Object.entries(source.types ?? {}).find(([name]) => columnKey(name) === key)?.[1];
    const isDerived = Object.keys(source.derive ?? {}).some((name) => columnKey(name) === key);
    const asked = wanted.find(({ name, type }) => columnKey(name) === key && type !== 'label' && !isDerived);
    const column = headers.findIndex((heading) => columnKey(heading) === key);
    const seen = typeOfCells(rows.map((row) => row[column] ?? ''));
    // As a number, a code would lose its leading zeros before it was cut up.
    return (
      stated ??
      (asked?.type as ColumnType | undefined) ??
      (seen === 'number' && cutUp.includes(key) ? 'text' : seen)
    );
  };
  return Object.fromEntries(inputs.map((name) => [name, typeOf(columnKey(name))]));
}

/** A row that cannot be tested is kept, with a fault. */
function rowTest({ badRows }: Table, file: Table, derived: DerivedColumns, where: Expression, path: string) {
  const { codes, values } = derived.evaluate(file, where);
  const answers = values.map((value) => (typeof value === 'object' ? undefined : truthOf(String(value))));
  const tested = new Set(['', ...derived.sourcesOf(where.variables).inputs.map(columnKey)]);
  const kept = Uint8Array.from(codes, (code, row) => {
    if (badRows.get(row)?.some((fault) => tested.has(columnOfFault(fault)))) return 1;
    if (answers[code] !== undefined) return Number(answers[code]);
    const value = values[code];
    const why =
      typeof value === 'object' ? value.message : `${quoted(String(value))} is neither true nor false.`;
    const message = `\`${path}.where\` cannot tell whether to keep the row. ${why}`;
    badRows.set(row, [{ file: file.file, place: file.place(row), message }]);
    return 1;
  });
  return (row: number) => kept[row] === 1;
}

/** `Status != "Viod"` would silently keep every void row. */
function unmatchedValueWarnings(
  file: Table,
  derived: DerivedColumns,
  { comparisons }: Expression,
  path: string,
): string[] {
  return comparisons
    .filter(
      ({ name, text }) => !derived.has(name) && derived.typeOf(name) === 'text' && labelKey(text) !== '',
    )
    .filter(({ name, text }) => file.labels(name).find(text) < 0)
    .map(
      ({ name, text }) =>
        `\`${path}.where\` looks for ${quoted(text)} in ${name}, and no row of ${file.file} has it.`,
    );
}

function atRows(table: Table, rows: Int32Array): Table {
  const labels = (column: IndexedLabels): IndexedLabels => ({
    codes: pick(column.codes, rows),
    // Making a string of every policy number would be slow, and a join needs none.
    get levels() {
      return column.levels;
    },
    levelCount: column.levelCount,
    find: (label) => column.find(label),
  });
  const badRows: Table['badRows'] = new Map();
  if (table.badRows.size > 0)
    rows.forEach((row, at) => table.badRows.has(row) && badRows.set(at, table.badRows.get(row)!));
  const known = new Map<string, IndexedLabels>();
  return {
    ...table,
    rowCount: rows.length,
    badRows,
    labels: (name) => known.get(name) ?? known.set(name, labels(table.labels(name))).get(name)!,
    numbers: (name) => pick(table.numbers(name), rows),
    dates: (name) => pick(table.dates(name), rows),
    place: (row) => table.place(rows[row]),
    partOf: (row) => table.partOf?.(rows[row]),
  };
}
