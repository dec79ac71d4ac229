import { Document, isCollection, isSeq, Scalar, visit } from 'yaml';
import { labelKey } from '../../core/label.js';
import { mapValues, unlessEmpty } from '../../core/records.js';
import { toCsv, type CsvCell } from '../../tables/write-csv.js';
import { MANIFEST_FILE, PERIL_LISTS } from '../schema/manifest.js';
import { holderAt, tableSetsOf } from '../schema/peril-tables.js';
import type { Peril, RateBook } from '../schema/rate-book.js';
import { RATE_COLUMNS } from '../schema/rate-columns.js';
import type { RateTable } from '../schema/relativities.js';
import { tableGrid } from '../schema/table-grid.js';
import {
  escapeLabel,
  FRAGILE_IN_YAML,
  headingOf,
  isUnreadable,
  keepsSpelling,
  withEscapes,
} from './exact-text.js';
import { tariffRows } from './tariff-tables.js';

/** A book as it is kept: the manifest, and a CSV file for each table. */
export function bookToFiles(book: RateBook): Map<string, string> {
  const files = new Map([[MANIFEST_FILE, '']]);
  const tabled = new Set<string>();

  function addFile(words: string[], rows: CsvCell[][]): string {
    const stem = words.map((word) => word.replace(/[^A-Za-z0-9]+/g, '-').slice(0, 40)).join('-');
    const plain = stem.toLowerCase().replace(/^-+|-+$|(?<=-)-+/g, '');
    let name = `${plain}.csv`;
    for (let copy = 2; files.has(name); copy++) name = `${plain}-${copy}.csv`;
    files.set(name, toCsv(rows));
    return name;
  }

  function filePeril(peril: Peril, name: string): object {
    const prefix = Object.keys(book.perils).length > 1 ? [name] : [];
    const filed: Record<string, unknown> = structuredClone(peril);
    for (const { path, tables, factors } of tableSetsOf(peril, book.factors)) {
      holderAt(filed, path).tables = tables.map((table) => {
        if (path[0] !== 'sizes') for (const factor of table.factors) tabled.add(factor);
        const kind = path.map((key) => (key === 'purePremium' ? 'pure-premium' : key));
        const words = [...prefix, ...kind, ...table.factors.filter((factor) => factor in book.factors)];
        return { factors: table.factors, file: addFile(words, rateRows(table, factors)) };
      });
    }
    for (const { group, key, name: listName, row } of PERIL_LISTS) {
      const holder = filed[group] as Record<string, Record<string, CsvCell>[] | undefined> | undefined;
      const list = holder?.[key];
      if (!Array.isArray(list)) continue;
      const columns = Object.keys(row.properties).filter((column) => list.some((record) => column in record));
      const rows = list.map((record) => columns.map((column) => record[column] ?? 0));
      filed[group] = { ...holder, [key]: addFile([...prefix, listName], [columns, ...rows]) };
    }
    return filed;
  }

  const perils = mapValues(book.perils, filePeril);
  // Said once, in the tables, so that a level or a band can be changed there alone. Only the manifest
  // keeps a spelling such as a no-break space.
  const factors = mapValues(book.factors, (factor, name) =>
    tabled.has(name) && (factor.kind !== 'categorical' || factor.levels.every(keepsSpelling))
      ? { ...factor, levels: undefined, bands: undefined }
      : factor,
  );
  const tariff = book.tariff && {
    ...book.tariff,
    tables:
      book.tariff.tables &&
      mapValues(book.tariff.tables, (table, name) => ({
        file: addFile(
          [name.replace(/(?<=[a-z])(?=[A-Z])/g, '-').replace(/^[^A-Za-z]*$/, 'table')],
          tariffRows(table),
        ),
        ...table,
        // Without a stated decimal mark, text such as 1,5 would be read as a number.
        decimal: table.rows.some((row) => /\d,\d/.test(String(row.at(-1)))) ? '.' : undefined,
        rows: undefined,
      })),
  };
  const { provenance, ...priced } = book;
  return files.set(
    MANIFEST_FILE,
    manifestText({ ...priced, factors, perils: unlessEmpty(perils), tariff, provenance }),
  );
}

function rateRows(table: RateTable, factors: RateBook['factors']): CsvCell[][] {
  const { axes, curves } = tableGrid(table, factors);
  const extras = (['fitted', 'exposure', 'refer'] as const).filter((key) =>
    table.rows.some((row) => row[key] !== undefined),
  );
  const reasonCell = reasonWriter();
  return [
    [
      ...axes.map(({ factor }) => headingOf(factor)),
      curves.length > 0 ? RATE_COLUMNS.coefficient : RATE_COLUMNS.relativity,
      ...extras.map((key) => RATE_COLUMNS[key]),
    ],
    ...table.rows.map((row) => [
      ...row.levels.map((level) => (isUnreadable(level) ? escapeLabel(level) : level)),
      row.value,
      ...extras.map((key) => (key === 'refer' ? reasonCell(row.refer) : row[key])),
    ]),
  ];
}

/** A reason is part of the version, and the reader spells alike those that differ only in case. */
function reasonWriter() {
  const spellings = new Map<string, string>();
  return (reason?: string) => {
    if (reason === undefined) return undefined;
    if (!keepsSpelling(reason)) return escapeLabel(reason);
    if (!spellings.has(labelKey(reason))) spellings.set(labelKey(reason), reason);
    return spellings.get(labelKey(reason)) === reason ? reason : escapeLabel(reason);
  };
}

function manifestText(manifest: object): string {
  const document = new Document(manifest, { aliasDuplicateObjects: false });
  visit(document, {
    Seq: (_key, list) => void (list.flow = !list.items.some(isCollection)),
    Map: (key, map) => void (map.flow = typeof key === 'number' && JSON.stringify(map).length < 110),
    Scalar(_key, scalar, path) {
      if (typeof scalar.value !== 'string') return;
      // The library can write a text of several lines within brackets so that it is no longer YAML.
      const isBrokenInList = scalar.value.includes('\n') && path.some(isSeq);
      if (isBrokenInList || needsQuotes(scalar.value)) scalar.type = Scalar.QUOTE_DOUBLE;
    },
  });
  return withEscapes(document.toString({ lineWidth: 120, doubleQuotedAsJSON: true }));
}

/** Written plainly, the reader would take these for a mistake in typing, or for a merge. */
const needsQuotes = (text: string): boolean =>
  /^[“‘„]|^<<$|^\s+$|\r/.test(text) || text.search(FRAGILE_IN_YAML) >= 0;
