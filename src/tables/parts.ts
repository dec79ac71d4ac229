// A table may be spread over several sheets and files. Each is read by itself, with its own heading row,
// totals and conventions, and they are then put end to end.
import { InputError } from '../core/errors.js';
import { labelKey, quoted } from '../core/label.js';
import type { ColumnRequest, IndexedLabels, Table, TablePart, TableSource } from './table.js';

const MOST_PARTS = 200;

const filesIn = ({ moreFiles = [], ...first }: TableSource): Omit<TableSource, 'moreFiles'>[] => [
  first,
  ...moreFiles.map((more) => ({
    ...first,
    sheet: undefined,
    ...(typeof more === 'string' ? { file: more } : more),
  })),
];

/** Every file that a table is read from. */
export const filesOf = (source: TableSource): string[] => [
  ...new Set(filesIn(source).map(({ file }) => file)),
];

export function partsOf(source: TableSource): TablePart[] {
  const parts = filesIn(source).flatMap((each) => [each.sheet].flat().map((sheet) => ({ ...each, sheet })));
  if (parts.length <= MOST_PARTS) return parts.map((part) => ({ ...part, isOneOfSeveral: parts.length > 1 }));
  throw new InputError({
    file: source.file,
    message: `A table is read from at most ${MOST_PARTS} sheets and files. Combine them into fewer.`,
  });
}

/** A column that only some parts have would be blank in the others, and nobody would know. */
export function refuseUnlikeColumns(
  parts: { name: string; has: (column: string) => boolean }[],
  requests: ColumnRequest[],
): void {
  for (const { name } of requests) {
    const [having, lacking] = [true, false].map((has) => parts.find((part) => part.has(name) === has));
    if (!having || !lacking) continue;
    throw new InputError(
      `There is a column ${quoted(name)} in ${having.name}, but not in ${lacking.name}. Add it there, or give its other heading in \`headings\`.`,
    );
  }
}

/** The rows of several tables as one. */
export function stacked(tables: Table[]): Table {
  if (tables.length === 1) return tables[0];
  const files = [...new Set(tables.map(({ file }) => file))];
  let rowCount = 0;
  const starts = tables.map((table) => (rowCount += table.rowCount) - table.rowCount);
  const partOf = (row: number) => starts.findLastIndex((start) => start <= row);
  const all = (pick: (table: Table) => string[]) => [...new Set(tables.flatMap(pick))];
  const values = (pick: (table: Table, name: string) => Float64Array) =>
    memoised((name) => {
      const column = new Float64Array(rowCount);
      tables.forEach((table, at) => column.set(pick(table, name), starts[at]));
      return column;
    });
  const glanced = all((table) => table.glanced);
  return {
    file: files.join(' + '),
    headers: [...tables[0].headers, ...all(({ headers }) => headers.filter((each) => !tables[0].has(each)))],
    unread: all(({ unread }) => unread),
    glanced: [...new Map(glanced.map((name) => [labelKey(name), name])).values()],
    rowCount,
    warnings: all(({ warnings }) => warnings),
    badRows: new Map(),
    has: (name) => tables[0].has(name),
    labels: memoised((name) => {
      const isGlanced = glanced.includes(name);
      const columns = tables.map((table) => {
        const own = isGlanced ? table.glanced.find((each) => labelKey(each) === labelKey(name)) : name;
        return own === undefined ? undefined : table.labels(own);
      });
      return stackedLabels(columns, starts, rowCount);
    }),
    numbers: values((table, name) => table.numbers(name)),
    dates: values((table, name) => table.dates(name)),
    partOf,
    place(row) {
      const at = partOf(row);
      return tables[at].place(row - starts[at]) + (files.length > 1 ? ` of ${tables[at].file}` : '');
    },
  };
}

function memoised<T>(work: (name: string) => T): (name: string) => T {
  const results = new Map<string, T>();
  return (name) => results.get(name) ?? results.set(name, work(name)).get(name)!;
}

function stackedLabels(
  columns: (IndexedLabels | undefined)[],
  starts: number[],
  rowCount: number,
): IndexedLabels {
  const codes = new Int32Array(rowCount).fill(-1);
  const levels: string[] = [];
  const byKey = new Map<string, number>();
  columns.forEach((column, at) => {
    if (!column) return;
    const recoded = column.levels.map((level) => {
      const key = labelKey(level);
      if (!byKey.has(key)) byKey.set(key, levels.push(level) - 1);
      return byKey.get(key)!;
    });
    codes.set(
      column.codes.map((code) => recoded[code] ?? -1),
      starts[at],
    );
  });
  return { codes, levels, levelCount: levels.length, find: (label) => byKey.get(labelKey(label)) ?? -1 };
}
