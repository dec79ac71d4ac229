// A triangle's figures one by one, from any of its three layouts.
import { InputError } from '../../core/errors.js';
import { labelKey, listed, quoted } from '../../core/label.js';
import type { Folder } from '../../tables/folder.js';
import { columnLetters } from '../../tables/layout/header.js';
import { unheadedFigures } from '../../tables/unheaded-columns.js';
import { nonNegative, readStudyTable } from '../study-table.js';
import { ageHeadings, ageOf, valuationHeadings } from './triangle-ages.js';
import type { Cells, TriangleSource } from './triangle-source.js';
import { agedByValuation, countedFromOrigin, isValuation } from './triangle-valuations.js';

export async function readCells(source: TriangleSource, folder: Folder, exposure?: string): Promise<Cells> {
  if (source.cumulative && source.incremental) {
    throw new InputError('The figures are either `cumulative` or `incremental`. Remove one of the keys.');
  }
  if (source.triangle) {
    const cells = inlineCells(source, source.triangle);
    const length = Math.max(...Object.values(source.triangle).map((values) => values.length));
    return { cells, ages: source.ages ?? Array.from({ length }, (_, at) => at + 1), warnings: [] };
  }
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
    throw new InputError(
      '`triangle` holds the figures itself, so it cannot be combined with `file`, `rows` or `where`. Remove those.',
    );
  if (ages?.some((age, column) => age <= ages[column - 1])) {
    throw new InputError({
      path: 'ages',
      message: `The ages ${ages.join(', ')} do not rise. List them from the youngest to the oldest.`,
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

function emptyOrigins(rows: { origin: string }[], cells: { origin: string }[]): string[] {
  const filled = new Set(cells.map(({ origin }) => origin));
  const empty = [...new Set(rows.map(({ origin }) => origin))].filter((origin) => !filled.has(origin));
  if (empty.length === 0) return [];
  return [
    `These origins have no figure, and were left out: ${listed(empty)}. Write 0 if an origin has no claims so far.`,
  ];
}

async function longCells(
  source: TriangleSource,
  amount: string,
  folder: Folder,
  exposure?: string,
): Promise<Cells> {
  const { age = 'age' } = source;
  const labels = (
    await readStudyTable(source, [{ name: age, type: 'label', allowBlank: true }], folder)
  ).labels(age);
  const distinct = [...new Set(labels)].filter(Boolean);
  const dated = distinct.find(isValuation);
  const { table, rows } = await readColumns(source, dated ? [amount] : [age, amount], folder, exposure);
  const ages = dated ? [] : nonNegative(table, age);
  const figures = table.numbers(amount).flatMap((value, row) => {
    if (Number.isNaN(value)) return [];
    if (labels[row] === '' || Number.isNaN(ages[row]))
      throw rows[row].fault(`${quoted(age)} is blank. Fill it in, or remove the row.`);
    return { ...rows[row], age: ages[row], valuation: labels[row], value };
  });
  const undated = dated && distinct.find((label) => !isValuation(label));
  if (undated) {
    throw rows[labels.indexOf(undated)].fault(
      `${quoted(age)} is ${quoted(undated)}, which is not a date or period as ${quoted(dated)} is. Write them all alike.`,
    );
  }
  const read = dated
    ? agedByValuation(figures, distinct, source)
    : { cells: countedFromOrigin(figures, source), warnings: [] };
  return { ...read, warnings: [...table.warnings, ...read.warnings, ...emptyOrigins(rows, read.cells)] };
}

/** Unless it is named, the column of origins is the one so headed, or else the first. */
function originColumn({ file, origin }: TriangleSource, headers: string[]): string {
  const name =
    origin ?? headers.find((heading) => labelKey(heading) === 'origin') ?? headers.find(Boolean) ?? '';
  if (origin !== undefined || (name !== '' && Number.isNaN(ageOf(name)) && !isValuation(name))) return name;
  throw new InputError({
    file,
    message: 'The column of origins has no heading. Give it the heading `origin`.',
  });
}

/**
 * The headings are read first, since they decide which columns are figures. The table reader returns only
 * headed columns, so figures with no heading need a pass of their own.
 */
async function wideCells(given: TriangleSource, folder: Folder, exposure?: string): Promise<Cells> {
  const { headers } = await readStudyTable(given, [], folder);
  const source = { ...given, origin: originColumn(given, headers) };
  const spoken = [source.origin, exposure ?? '', ...Object.keys(source.where ?? {})].map(labelKey);
  const others = headers.filter((heading) => heading !== '' && !spoken.includes(labelKey(heading)));
  const valuations = valuationHeadings(others);
  const columns = valuations ? [...valuations.keys()] : ageHeadings(others, source.file);
  if (columns.length === 0) {
    throw new InputError({
      file: source.file,
      message: `No heading is an age, such as 12 or "Dev 1", or a valuation, such as 2025-12-31: they are ${listed(headers)}. If the table has a row for each figure, name its columns in \`age\` and \`cumulative\`.`,
    });
  }
  const unheaded = await unheadedWarnings(source, headers, columns, folder);
  const { table, rows } = await readColumns(source, columns, folder, exposure);
  const figures = columns.flatMap((heading) => {
    const place = { age: ageOf(heading), valuation: valuations?.get(heading) ?? '' };
    return table
      .numbers(heading)
      .flatMap((value, row) => (Number.isNaN(value) ? [] : { ...rows[row], ...place, value }));
  });
  const aged = valuations ? undefined : countedFromOrigin(figures, source);
  const read = aged
    ? { cells: aged, ages: aged === figures ? columns.map(ageOf) : undefined, warnings: [] }
    : agedByValuation(figures, [...new Set(valuations!.values())], source);
  const unused = others.filter((heading) => !columns.includes(heading));
  const note = unused.length > 0 ? [`These columns are not ages, and were left out: ${listed(unused)}.`] : [];
  return {
    ...read,
    warnings: [...table.warnings, ...note, ...unheaded, ...read.warnings, ...emptyOrigins(rows, read.cells)],
  };
}

/** Figures with no heading are an age if they stand among the ages, and may be one if they stand beside them. */
async function unheadedWarnings(source: TriangleSource, headers: string[], ages: string[], folder: Folder) {
  const { file, origin = '', where = {} } = source;
  if (file === undefined) return [];
  const [first, last] = [ages[0], ages[ages.length - 1]].map((heading) => headers.indexOf(heading));
  const originAt = headers.findIndex((heading) => labelKey(heading) === labelKey(origin));
  const named = [origin, ...Object.keys(where)].map(labelKey);
  // Left of the origins, they are the row numbers that R and pandas write.
  const columns = (await unheadedFigures({ ...source, file }, folder)).filter(
    (column) =>
      !named.includes(labelKey(`Column ${columnLetters(column)}`)) &&
      !(column < originAt && originAt < first),
  );
  const among = columns.find((column) => column > first && column < last);
  if (among !== undefined) {
    const message =
      'There are figures here, among the ages, but no heading. Give the column its age as a heading, or remove it.';
    throw new InputError({ file, place: `column ${columnLetters(among)}`, message });
  }
  if (columns.length === 0) return [];
  return [
    `These columns have figures but no heading, and were left out: ${listed(columns.map(columnLetters))}. If one is an age, give it that heading.`,
  ];
}
