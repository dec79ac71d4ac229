// A triangle's figures one by one, from any of its three layouts.
import { InputError } from '../../core/errors.js';
import { labelKey, listed, quoted } from '../../core/label.js';
import type { Folder } from '../../tables/folder.js';
import { nonNegative, readStudyTable } from '../study-table.js';
import { ageHeadings, ageOf, countedFromOrigin } from './triangle-ages.js';
import type { Cell, TriangleSource } from './triangle-source.js';

interface Cells {
  cells: Cell[];
  warnings: string[];
}

export async function readCells(source: TriangleSource, folder: Folder, exposure?: string): Promise<Cells> {
  if (source.cumulative && source.incremental) {
    throw new InputError('The figures are either `cumulative` or `incremental`. Remove one of the keys.');
  }
  if (source.triangle) return { cells: inlineCells(source, source.triangle), warnings: [] };
  if (source.file === undefined && !source.rows) {
    throw new InputError('There is no triangle. Give `file`, `rows` or `triangle`.');
  }
  const amount = source.cumulative ?? source.incremental;
  if (typeof amount === 'string') return longCells(source, amount, folder, exposure);
  if (source.age === undefined) return wideCells(source, folder, exposure);
  throw new InputError({
    path: 'age',
    message: 'Name the column of figures too, as `cumulative` or `incremental`.',
  });
}

function inlineCells(
  { file, rows, where, ages }: TriangleSource,
  triangle: Record<string, (number | null)[]>,
) {
  if (file ?? rows ?? where)
    throw new InputError('`triangle` stands alone. Remove `file`, `rows` and `where`.');
  if (ages?.some((age, column) => age <= ages[column - 1])) {
    throw new InputError({
      path: 'ages',
      message: `${ages.join(', ')} do not rise. List them from the youngest.`,
    });
  }
  return Object.entries(triangle).flatMap(([origin, values]) => {
    const fault = (message: string) => new InputError({ path: `triangle.${origin}`, message });
    if (ages && values.length > ages.length) {
      throw fault(`There are ${values.length} figures and only ${ages.length} ages. Add to \`ages\`.`);
    }
    return values.flatMap((value, column) =>
      value === null ? [] : { origin, age: ages?.[column] ?? column + 1, value, exposure: NaN, fault },
    );
  });
}

/** The origins, the exposure if asked for, and the named columns of figures. */
async function readColumns(source: TriangleSource, figures: string[], folder: Folder, exposure?: string) {
  const { origin = 'origin' } = source;
  const numbers = [...figures, ...(exposure === undefined ? [] : [exposure])];
  const table = await readStudyTable(
    source,
    [
      { name: origin, type: 'label' },
      ...numbers.map((name) => ({ name, type: 'number' as const, allowBlank: true, dashIsBlank: true })),
    ],
    folder,
  );
  const exposures = exposure === undefined ? [] : table.numbers(exposure);
  const rows = table.labels(origin).map((label, row) => ({
    origin: label,
    exposure: exposures[row] ?? NaN,
    fault: (message: string) => table.fault(row, message),
  }));
  return { table, rows };
}

function emptyOrigins(rows: { origin: string }[], cells: Cell[]): string[] {
  const filled = new Set(cells.map(({ origin }) => origin));
  const empty = [...new Set(rows.map(({ origin }) => origin))].filter((origin) => !filled.has(origin));
  if (empty.length === 0) return [];
  return [`These origins have no figure, and were left out: ${listed(empty)}. Write 0 for nothing to date.`];
}

async function longCells(source: TriangleSource, amount: string, folder: Folder, exposure?: string) {
  const { age = 'age' } = source;
  const { table, rows } = await readColumns(source, [age, amount], folder, exposure);
  const ages = nonNegative(table, age);
  const cells = table.numbers(amount).flatMap((value, row) => {
    if (Number.isNaN(value)) return [];
    if (Number.isNaN(ages[row]))
      throw rows[row].fault(`${quoted(age)} is blank. Fill it in, or remove the row.`);
    return { ...rows[row], age: ages[row], value };
  });
  return {
    cells: countedFromOrigin(cells, source),
    warnings: [...table.warnings, ...emptyOrigins(rows, cells)],
  };
}

/** Unless it is named, the column of origins is the one so headed, or else the first. */
function originColumn({ file, origin }: TriangleSource, headers: string[]): string {
  const name =
    origin ?? headers.find((heading) => labelKey(heading) === 'origin') ?? headers.find(Boolean) ?? '';
  if (origin !== undefined || (name !== '' && Number.isNaN(ageOf(name)))) return name;
  throw new InputError({ file, message: 'The column of origins has no heading. Head it `origin`.' });
}

async function wideCells(given: TriangleSource, folder: Folder, exposure?: string): Promise<Cells> {
  const { headers } = await readStudyTable(given, [], folder);
  const source = { ...given, origin: originColumn(given, headers) };
  const spoken = [source.origin, exposure ?? '', ...Object.keys(source.where ?? {})].map(labelKey);
  const others = headers.filter((heading) => heading !== '' && !spoken.includes(labelKey(heading)));
  const columns = ageHeadings(others, source.file);
  if (columns.length === 0) {
    throw new InputError({
      file: source.file,
      message: `No heading is an age, such as 12 or "Dev 1": they are ${listed(headers)}. For a row for each figure, name the columns \`age\` and \`cumulative\`.`,
    });
  }
  const { table, rows } = await readColumns(source, columns, folder, exposure);
  const cells = columns.flatMap((heading) =>
    table
      .numbers(heading)
      .flatMap((value, row) => (Number.isNaN(value) ? [] : { ...rows[row], age: ageOf(heading), value })),
  );
  const unused = others.filter((heading) => !columns.includes(heading));
  const note = unused.length > 0 ? [`These columns are not ages, and were left out: ${listed(unused)}.`] : [];
  return {
    cells: countedFromOrigin(cells, source),
    warnings: [...table.warnings, ...note, ...emptyOrigins(rows, cells)],
  };
}
