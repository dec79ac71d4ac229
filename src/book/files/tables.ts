// Reads the CSV files of a book.
import type { TObject } from '@sinclair/typebox';
import { isoDate } from '../../core/calendar.js';
import { InputError, type Fault } from '../../core/errors.js';
import { labelKey, quoted } from '../../core/label.js';
import { checkShape } from '../../core/schema/check.js';
import { readTableBytes } from '../../tables/read.js';
import type { ColumnRequest, Table } from '../../tables/table.js';
import { bandLabel, parseBand, type Band } from '../schema/bands.js';
import { RATE_COLUMNS, WRITTEN_AS_LOAD } from '../schema/rate-columns.js';
import type { RateRow } from '../schema/relativities.js';
import { escapeLabel, unescapeLabel, headingOf } from './exact-text.js';

export interface Rows<Row> {
  rows: Row[];
  table: Table;
}

// A book's table has no totals: a last row called "Total" is a level.
const read = (bytes: Uint8Array, file: string, columns: ColumnRequest[]) =>
  readTableBytes(bytes, { file, totalsRow: false }, columns);

export interface RateColumn {
  factor: string;
  isBanded: boolean;
}

export async function readRateRows(
  bytes: Uint8Array,
  file: string,
  columns: RateColumn[],
  hasCurve: boolean,
): Promise<Rows<RateRow>> {
  const valueColumn = hasCurve ? RATE_COLUMNS.coefficient : RATE_COLUMNS.relativity;
  const extra = { optional: true, allowBlank: true };
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const headings = columns.map(({ factor }) =>
    text.includes(escapeLabel(factor)) && headingOf(factor) !== factor ? escapeLabel(factor) : factor,
  );
  const requests: ColumnRequest[] = [
    ...headings.map((name) => ({ name, type: 'label' as const })),
    { name: valueColumn, type: 'number', ungrouped: true },
    { name: valueColumn, type: 'label', allowBlank: true },
    { name: RATE_COLUMNS.fitted, type: 'number', ungrouped: true, ...extra },
    { name: RATE_COLUMNS.exposure, type: 'number', ungrouped: true, ...extra },
    { name: RATE_COLUMNS.refer, type: 'label', ...extra },
  ];
  const table = await read(bytes, file, requests);
  const label = (name: string, row: number): string | undefined => {
    const cell = table.has(name) ? table.labels(name).levels[table.labels(name).codes[row]] : undefined;
    return cell && unescapeLabel(cell);
  };
  const figure = (name: string, row: number) =>
    table.has(name) && !Number.isNaN(table.numbers(name)[row]) ? table.numbers(name)[row] : undefined;
  const rows = Array.from(table.numbers(valueColumn), (value, row) => ({
    levels: headings.map((heading) => label(heading, row) ?? ''),
    value,
    refer: label(RATE_COLUMNS.refer, row) ?? (hasCurve ? undefined : loadReferral(label(valueColumn, row))),
    fitted: figure(RATE_COLUMNS.fitted, row),
    exposure: figure(RATE_COLUMNS.exposure, row),
  }));
  columns.forEach(({ factor, isBanded }, at) => {
    if (!isBanded) return;
    rows.forEach(({ levels }, row) => (levels[at] = bandLabel(bandAt(levels[at], factor, table, row))));
  });
  return { rows, table };
}

const faultAt = (table: Table, row: number, column: string, message: string): Fault => ({
  file: table.file,
  place: `${table.place(row)}, column ${column}`,
  message,
});

/** Read as a number, "+10%" takes 90% off the rate. It refers, since books that hold one must still open. */
const loadReferral = (text = ''): string | undefined =>
  /^\+.*%$/.test(text) ? quoted(text) + WRITTEN_AS_LOAD : undefined;

function bandAt(label: string, factor: string, table: Table, row: number): Band {
  const band = parseBand(label);
  if (band) return band;
  const message = `${quoted(label)} is not a band. Write "under 21", "21 to under 26" or "26 and over".`;
  throw new InputError(faultAt(table, row, factor, message));
}

/** The edges of the bands in a column, which must leave no gap and not overlap. */
export function bandEdges({ rows, table }: Rows<RateRow>, column: number, factor: string): number[] {
  const firstRows = new Map(rows.map(({ levels }, row) => [levels[column], row] as const).reverse());
  const bands = [...firstRows]
    .map(([label, row]) => ({ ...bandAt(label, factor, table, row), label, row }))
    .sort((a, b) => (a.low === b.low ? a.high - b.high : a.low - b.low));
  const faults: Fault[] = [];
  let reached = -Infinity;
  for (const { low, high, label, row } of bands) {
    if (low > reached) {
      const gap = bandLabel({ low: reached, high: low });
      faults.push(faultAt(table, row, factor, `There is a gap before this band. Cover "${gap}".`));
    } else if (low < reached) {
      const message = `"${label}" overlaps the band before it, which ends at ${reached}. Move one edge.`;
      faults.push(faultAt(table, row, factor, message));
    }
    reached = Math.max(reached, high);
  }
  if (reached < Infinity && bands.length > 0) {
    const message = `There is a gap after this band. Cover "${bandLabel({ low: reached, high: Infinity })}".`;
    faults.push(faultAt(table, bands[bands.length - 1].row, factor, message));
  }
  if (faults.length > 0) throw new InputError(faults);
  return bands.slice(1).map(({ low }) => low);
}

/** A list of assumptions, such as a development pattern, with a column for each key of a row. */
export async function readListRows(bytes: Uint8Array, file: string, shape: TObject): Promise<Rows<object>> {
  const wanted = Object.keys(shape.properties).map((name): ColumnRequest => {
    const optional = !shape.required?.includes(name);
    return labelKey(name) === 'date'
      ? { name, type: 'date' }
      : { name, type: 'number', ungrouped: true, optional };
  });
  const table = await read(bytes, file, wanted);
  const columns = wanted.filter(({ name }) => table.has(name));
  const rows = Array.from({ length: table.rowCount }, (_, row) => {
    const cells = columns.map(({ name, type }) => [
      name,
      type === 'date' ? isoDate(table.dates(name)[row]) : table.numbers(name)[row],
    ]);
    try {
      return checkShape(shape, Object.fromEntries(cells));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.faults.map(({ path = '', message }) => faultAt(table, row, path, message)));
    }
  });
  return { rows, table };
}
