// The tables of an expense study: each is written in place, or is a file with the same keys as columns.
import { Type, type Static, type TObject, type TSchema } from '@sinclair/typebox';
import { InputError } from '../../core/errors.js';
import { labelKey, listed, quoted } from '../../core/label.js';
import { nearest, suggestion } from '../../core/nearest.js';
import { checkShape } from '../../core/schema/check.js';
import { Named, Strict, Text } from '../../core/schema/types.js';
import type { Folder } from '../../tables/folder.js';
import { tableSourceKeys } from '../../tables/table.js';
import { errorAt, type ErrorFactory } from '../error-at.js';
import { readStudyTable, studyTableKeys } from '../study-table.js';

export const TableFile = Strict({
  ...tableSourceKeys,
  where: studyTableKeys.where,
  columns: Type.Optional(
    Named(Type.Union([Text(), Type.Literal(false)]), {
      description:
        "The file's heading for each key, where the two differ, such as `{ amount: Net }`. Give " +
        '`false` to ignore a column. Case, spaces and underscores in headings do not matter.',
    }),
  ),
});
type TableFile = Static<typeof TableFile>;

export const TableOf = <Row extends TObject>(row: Row, description: string) =>
  Type.Union([Type.Array(row, { minItems: 1 }), TableFile], { description });

/** When written in the study file, each row is keyed by its name. */
export const NamedTableOf = <Row extends TObject>(row: Row, description: string) =>
  Type.Union([Named(row, { minProperties: 1 }), TableFile], { description });

export type Placed<Row> = Row & { fault: ErrorFactory };

/** What a study gathers as it reads. */
export interface ReadContext {
  folder: Folder;
  warnings: string[];
}

export async function readRows<Row extends TObject>(
  source: Static<Row>[] | TableFile | undefined,
  row: Row,
  path: string,
  context: ReadContext,
): Promise<Placed<Static<Row>>[]> {
  if (source === undefined) return [];
  if (!Array.isArray(source)) return fileRows(source, row, path, context);
  return source.map((values, at) => ({ ...values, fault: errorAt(`${path}[${at}]`) }));
}

/** In a file the names are in the column `nameKey`. */
export async function readNamedRows<Row extends TObject>(
  source: Record<string, Static<Row>> | TableFile | undefined,
  row: Row,
  [path, nameKey]: [string, string],
  context: ReadContext,
): Promise<Placed<Static<Row> & { name: string }>[]> {
  const rows = isFile(source)
    ? (await fileRows(source, Strict({ [nameKey]: Text(), ...row.properties }), path, context)).map(
        ({ [nameKey]: name, ...values }: Record<string, unknown>) => ({ ...values, name }),
      )
    : Object.entries(source ?? {}).map(([name, values]) => ({
        ...values,
        name,
        fault: errorAt(`${path}.${name}`),
      }));
  const named = rows as Placed<Static<Row> & { name: string }>[];
  refuseRepeats(named, ({ name }) => name, nameKey);
  return named;
}

export function refuseRepeats<Row>(rows: Placed<Row>[], key: (row: Row) => string, what: string): void {
  const seen = new Set<string>();
  for (const row of rows) {
    if (seen.has(labelKey(key(row)))) {
      throw row.fault(`The ${what} ${quoted(key(row))} is given twice. Keep one, or add them together.`);
    }
    seen.add(labelKey(key(row)));
  }
}

const isFile = (source: object | undefined): source is TableFile =>
  source !== undefined && 'file' in source && typeof source.file === 'string';

const isNumeric = ({ type }: TSchema) => type === 'number' || type === 'integer';

async function fileRows<Row extends TObject>(
  { columns = {}, ...source }: TableFile,
  row: Row,
  path: string,
  { folder, warnings }: ReadContext,
): Promise<Placed<Static<Row>>[]> {
  const keys = Object.keys(row.properties).filter((key) => !('patternProperties' in row.properties[key]));
  for (const key of Object.keys(columns).filter((key) => !keys.includes(key))) {
    throw errorAt(`${path}.columns`)(`This table has no ${quoted(key)}. ${suggestion(key, keys, 'keys')}`);
  }
  // "Paid expense" and paid_expense both stand for paidExpense.
  const letters = (text: string) => labelKey(text).replace(/[\s_-]/g, '');
  const { headers } = await readStudyTable(source, [], folder);
  const requests = keys.flatMap((key) => {
    const required = row.required?.includes(key) ?? false;
    const name = columns[key] ?? headers.find((heading) => letters(heading) === letters(key));
    if (!name && !required) return [];
    const type = isNumeric(row.properties[key]) ? ('number' as const) : ('label' as const);
    const ungrouped = row.properties[key].maximum === 1 || key === 'frequency';
    return { key, name: name || key, type, ungrouped, allowBlank: !required };
  });
  const table = await readStudyTable(source, requests, folder);
  const used = [...requests.map(({ name }) => name), ...Object.keys(source.where ?? {})].map(labelKey);
  const absent = keys.filter(
    (key) => columns[key] !== false && !requests.some((request) => request.key === key),
  );
  const misspelt = headers.flatMap((heading) => {
    const meant = used.includes(labelKey(heading)) ? undefined : nearest(heading, absent);
    return meant === undefined ? [] : `${quoted(heading)} (for ${meant}?)`;
  });
  warnings.push(...table.warnings);
  if (misspelt.length > 0) {
    warnings.push(
      `${source.file}: these columns were not read: ${listed(misspelt)}. To read a column, name it under \`columns\`.`,
    );
  }

  const cells = requests.map(({ key, name, type }) =>
    type === 'number'
      ? table.numbers(name)
      : table.labels(name).map((label) => asChoice(label, row.properties[key])),
  );
  return Array.from({ length: table.rowCount }, (_, at) => {
    const filled = requests
      .map(({ key }, column) => [key, cells[column][at]] as const)
      .filter(([, cell]) => cell !== '' && !Number.isNaN(cell));
    try {
      const values = checkShape(row, Object.fromEntries(filled));
      return { ...values, fault: (message: string) => table.fault(at, message) };
    } catch (error) {
      throw error instanceof InputError ? table.fault(at, error.message) : error;
    }
  });
}

/** Matches a cell to one of a key's allowed words, ignoring case. */
function asChoice(label: string, schema: TSchema): string {
  const choices = (schema.anyOf ?? []) as { const: string }[];
  return choices.find((choice) => labelKey(choice.const) === labelKey(label))?.const ?? label;
}
