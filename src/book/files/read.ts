import { InputError, withFileContext } from '../../core/errors.js';
import { checkShape } from '../../core/schema/check.js';
import { pathText, placeOf, type Path } from '../../core/schema/origin.js';
import { parseDocument } from '../../tables/document.js';
import type { Table } from '../../tables/table.js';
import { factorOfKind, type Factors } from '../check/report.js';
import { RATED_KINDS } from '../check/tariff.js';
import { levelKey } from '../schema/levels.js';
import { Manifest, MANIFEST_FILE, PERIL_LISTS } from '../schema/manifest.js';
import { holderAt, tableSetsOf } from '../schema/peril-tables.js';
import type { BookContent, Peril, RateBook } from '../schema/rate-book.js';
import { TARIFF_KINDS, type RateRow } from '../schema/tariff.js';
import { checkFormatVersion, sealBook, type Locate } from '../seal.js';
import { bandEdges, readListRows, readRateRows, type Rows } from './tables.js';

type ReadFile = (name: string) => Promise<Uint8Array>;

/** Reads and checks a book. A fault names its file and line. */
export async function bookFromFiles(read: ReadFile): Promise<RateBook> {
  const document = parseDocument(await read(MANIFEST_FILE), MANIFEST_FILE);
  checkFormatVersion(document, MANIFEST_FILE);
  const manifest = checkShape(Manifest, document, MANIFEST_FILE);
  const factors = structuredClone(manifest.factors ?? {});
  const perils = structuredClone(manifest.perils);
  const sources = new Map<string, Table>();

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
    for (const tariff of [...TARIFF_KINDS.map((kind) => peril[kind]), peril.sizes?.implied])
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
  const content = { ...manifest, factors, perils } as unknown as BookContent;
  return withFileContext(MANIFEST_FILE, () => sealBook(content, { locate, statedVersion: manifest.version }));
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
    const levels = new Map<string, string>();
    for (const { levels: cells } of rates.rows) {
      if (!levels.has(levelKey(cells[column]))) levels.set(levelKey(cells[column]), cells[column]);
    }
    factor.levels = [...levels.values()];
  }
}
