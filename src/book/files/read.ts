import { InputError, withFileContext } from '../../core/errors.js';
import { unlessEmpty } from '../../core/records.js';
import { checkShape } from '../../core/schema/check.js';
import { pathFrom, pathText, placeOf, type Path } from '../../core/schema/origin.js';
import { parseDocument } from '../../tables/document.js';
import type { Table } from '../../tables/table.js';
import { factorOfKind, type Factors, type Locate } from '../check/report.js';
import { RATED_KINDS } from '../check/tariff.js';
import { FILE_WARNINGS } from '../check/warnings.js';
import { compileBook } from '../compile/book.js';
import { levelKey } from '../schema/levels.js';
import { Manifest, MANIFEST_FILE, PERIL_LISTS, type FiledTariffTable } from '../schema/manifest.js';
import { holderAt, tableSetsOf } from '../schema/peril-tables.js';
import type { BookContent, Peril, RateBook } from '../schema/rate-book.js';
import { GLM_KINDS, type RateRow } from '../schema/relativities.js';
import { checkFormatVersion, sealBook } from '../seal.js';
import { matchOf, type TariffTable } from '../tariff/schema.js';
import { ANY } from '../tariff/tables/keys.js';
import { bandEdges, readListRows, readRateRows, type Rows } from './tables.js';
import { readTariffTable } from './tariff-tables.js';

type ReadFile = (name: string) => Promise<Uint8Array>;

/** Reads and checks a book. A fault names its file and line. */
export async function bookFromFiles(read: ReadFile): Promise<RateBook> {
  const document = parseDocument(await read(MANIFEST_FILE), MANIFEST_FILE);
  checkFormatVersion(document, MANIFEST_FILE);
  const manifest = checkShape(Manifest, document, MANIFEST_FILE);
  const factors = structuredClone(manifest.factors ?? {});
  const perils = structuredClone(manifest.perils ?? {});
  const sources = new Map<string, Pick<Table, 'file' | 'place'>>();

  const locate: Locate = (path) => {
    for (const length of [path.length, path.length - 1]) {
      const table = sources.get(JSON.stringify(path.slice(0, length)));
      if (table)
        return {
          file: table.file,
          place: path[length] === undefined ? undefined : table.place(+path[length]),
        };
    }
    return { file: MANIFEST_FILE, place: placeOf(manifest, path), path: pathText(path) };
  };

  async function readRates(names: string[], file: string, path: Path, known: Factors): Promise<RateRow[]> {
    const kinds = names.map((name) => {
      const refuse = (_path: Path, message: string) => {
        throw new InputError({ ...locate([...path, 'factors']), message });
      };
      return factorOfKind(known, name, RATED_KINDS, refuse)?.kind;
    });
    const columns = names.flatMap((factor, at) =>
      kinds[at] === 'curve' ? [] : { factor, isBanded: kinds[at] === 'banded' },
    );
    const rates = await readRateRows(await read(file), file, columns, kinds.includes('curve'));
    if (!path.includes('sizes', 2))
      columns.forEach(({ factor }, column) => takeLevels(factors[factor], factor, rates, column));
    sources.set(JSON.stringify([...path, 'rows']), rates.table);
    return rates.rows;
  }

  for (const [name, peril] of Object.entries(perils)) {
    for (const { group, key, row } of PERIL_LISTS) {
      const holder = peril[group] as Record<string, unknown> | undefined;
      const file = holder?.[key];
      if (!holder || typeof file !== 'string') continue;
      const { rows, table } = await readListRows(await read(file), file, row);
      holder[key] = rows;
      sources.set(JSON.stringify(['perils', name, group, key]), table);
    }
    for (const tariff of [...GLM_KINDS.map((kind) => peril[kind]), peril.sizes?.implied])
      if (tariff) tariff.tables ??= [];
    for (const { path, factors: known } of tableSetsOf(peril as Peril, factors as Factors)) {
      const holder = holderAt<{ factors: string[]; file: string }>(peril, path);
      const tables = [];
      for (const [at, { factors: names, file }] of holder.tables.entries()) {
        const rows = await readRates(names, file, ['perils', name, ...path, 'tables', at], known);
        tables.push({ factors: names, rows });
      }
      Object.assign(holder, { tables });
    }
  }

  const warnings: string[] = [];

  async function readLookUp(name: string, filed: FiledTariffTable): Promise<TariffTable> {
    const path = ['tariff', 'tables', name];
    const { file, sheet, across, decimal, keys, rows } = filed;
    if (file === undefined ? !keys || !rows || (sheet ?? across ?? decimal) !== undefined : rows) {
      throw new InputError({
        ...locate(path),
        message: 'Give the table a `file`, or else its `keys` and `rows`.',
      });
    }
    if (file === undefined) return filed as TariffTable;
    const { table, source } = await readTariffTable(await read(file), file, filed);
    sources.set(JSON.stringify([...path, 'rows']), source);
    warnings.push(...source.warnings);
    return table;
  }

  const tables: [string, TariffTable][] = [];
  for (const [name, filed] of Object.entries(manifest.tariff?.tables ?? {}))
    tables.push([name, await readLookUp(name, filed)]);
  for (const [name, factor] of Object.entries(factors)) {
    if (factor.kind === 'categorical')
      factor.levels ??= levelsInTables(
        name,
        tables.map(([, table]) => table),
      );
  }
  const tariff = manifest.tariff && { ...manifest.tariff, tables: unlessEmpty(Object.fromEntries(tables)) };
  const content = { ...manifest, factors, perils, tariff } as unknown as BookContent;
  const book = await withFileContext(MANIFEST_FILE, () =>
    sealBook(content, { locate, statedVersion: manifest.version }),
  );
  if (tariff ?? book.pricing?.charges ?? book.pricing?.cancellation) await checkSteps(book, locate);
  FILE_WARNINGS.set(book, warnings);
  return book;
}

/** Only compiling a book shows whether its steps are sound, and only here is it known which line each is on. */
async function checkSteps(book: RateBook, locate: Locate): Promise<void> {
  await compileBook(book).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;

    throw new InputError(error.faults.map(({ path, message }) => ({ ...locate(pathFrom(path)), message })));
  });
}

/** The first of a tariff's tables that lists every level of a factor, under the factor's name. */
function levelsInTables(name: string, tables: TariffTable[]): string[] | undefined {
  for (const table of tables) {
    const cells =
      table.keys.includes(name) && matchOf(table, name) === 'exact'
        ? table.rows.map((row) => String(row[table.keys.indexOf(name)] ?? ''))
        : [ANY];
    if (!cells.includes(ANY)) return distinctLevels(cells.filter(Boolean));
  }
  return undefined;
}

function distinctLevels(cells: string[]): string[] {
  const levels = new Map<string, string>();
  for (const cell of cells) if (!levels.has(levelKey(cell))) levels.set(levelKey(cell), cell);
  return [...levels.values()];
}

/** Where the manifest does not list a factor's levels or bands, its first table does. */
function takeLevels(
  factor: NonNullable<Manifest['factors']>[string],
  name: string,
  rates: Rows<RateRow>,
  column: number,
): void {
  if (rates.rows.length === 0) {
    throw new InputError({ file: rates.table.file, message: `There are no rows. Add those of ${name}.` });
  }
  if (factor.kind === 'banded') {
    const edges = bandEdges(rates, column, name);
    factor.bands ??= edges;
  } else if (factor.kind === 'categorical' && !factor.levels) {
    factor.levels = distinctLevels(rates.rows.map(({ levels }) => levels[column]));
  }
}
