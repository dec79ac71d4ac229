// A tariff's tables as CSV files and sheets: a list with a column for each key, or a grid.
import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import { parseNumber } from '../../tables/columns/parse-number.js';
import { readTableBytes } from '../../tables/read.js';
import type { Table } from '../../tables/table.js';
import type { CsvCell } from '../../tables/write-csv.js';
import type { FiledTariffTable } from '../schema/manifest.js';
import { matchOf, type TariffTable } from '../tariff/schema.js';

/** A table, and where each of its rows was written. */
export interface ReadTariffTable {
  table: TariffTable;
  source: Pick<Table, 'file' | 'place'>;
}

export async function readTariffTable(
  bytes: Uint8Array,
  file: string,
  { file: _, sheet, across, ...stated }: FiledTariffTable,
): Promise<ReadTariffTable> {
  const refuse = (message: string) => new InputError({ file, message });
  if (across !== undefined && !stated.keys)
    throw refuse('A grid must list its `keys`: those down its side, and the one across its top.');
  const asked = [...(stated.keys ?? []), stated.value].filter(
    (name) => name !== undefined && name !== across,
  ) as string[];
  const read = await readTableBytes(
    bytes,
    { file, sheet, totalsRow: false },
    asked.map((name) => ({ name, type: 'label', allowBlank: true })),
    { glanceAt: () => true, sheetsAreTables: true },
  );

  const down =
    stated.keys?.filter((key) => key !== across) ??
    read.glanced.slice(0, stated.value === undefined ? -1 : undefined);
  const others = read.glanced.filter((heading) => !down.includes(heading));
  const columns = stated.value === undefined ? others : [stated.value];
  const lacksHeadings =
    across === undefined && columns.some((heading) => parseNumber(heading)) && stated.value === undefined;
  if (down.length === 0 || columns.length === 0 || (lacksHeadings && columns.length === 1))
    throw refuse('A table needs a column for each key, and one of values, under a row of headings.');
  if (across !== undefined && stated.value !== undefined)
    throw refuse('A grid has a value under every heading. Give `across` or `value`, not both.');
  if (across === undefined && columns.length > 1) {
    throw refuse(
      `The values could be under ${listed(columns)}. Name one as \`value\`; or for a grid, name the key that its headings are for as \`across\`.`,
    );
  }
  const cellsOf = (name: string) => {
    const { codes, levels } = read.labels(name);
    return Array.from(codes, (code) => levels[code] ?? '');
  };
  const keys = across === undefined ? down : stated.keys?.includes(across) ? stated.keys : [...down, across];
  const [keyCells, values] = [down.map(cellsOf), columns.map(cellsOf)];
  const inPoints = hasDecimalCommas(values.flat(), bytes, refuse) ? withPoints : (cell: string) => cell;
  const keyText = (key: string, cell: string) =>
    ['prefix', 'postcode', 'wildcard'].includes(matchOf(stated, key)) ? cell : inPoints(cell);
  const rows = Array.from({ length: read.rowCount }, (_, row) =>
    columns.map((heading, at) => [
      ...keys.map((key) => keyText(key, key === across ? heading : keyCells[down.indexOf(key)][row])),
      inPoints(values[at][row]),
    ]),
  ).flat();
  if (rows.length === 0) throw refuse('There are no rows under the headings. Add them.');
  return {
    table: { ...stated, keys, value: across === undefined ? columns[0] : undefined, rows },
    source: {
      file,
      place: (row) =>
        read.place(Math.floor(row / columns.length)) +
        (across === undefined ? '' : `, column ${columns[row % columns.length]}`),
    },
  };
}

/** Whether the figures are written as 1.234,5. Where 1,250 could be either, a file with semicolons has decimal commas. */
function hasDecimalCommas(cells: string[], bytes: Uint8Array, refuse: (message: string) => Error): boolean {
  const only = (mark: 0 | 1) =>
    cells.find((cell) => {
      const values = /[.,]/.test(cell) ? parseNumber(cell)?.values : undefined;
      return values && Number.isNaN(values[1 - mark]);
    });
  const [point, comma] = [only(0), only(1)];
  if (point !== undefined && comma !== undefined) {
    throw refuse(
      `${quoted(point)} has a decimal point and ${quoted(comma)} a decimal comma. Use one of them throughout.`,
    );
  }
  if (point !== undefined || comma !== undefined) return comma !== undefined;
  return /^[^\n,\t]*;/.test(Buffer.from(bytes.subarray(0, 1000)).toString('latin1').replace(/^PK.*/s, ''));
}

const withPoints = (cell: string): string =>
  cell.replace(/(?<![\p{L}\d.,])(?:\d{1,3}(?:\.\d{3})+|\d+)(?:,\d+)?(?![\p{L}\d.,])/gu, (figure) =>
    figure.replaceAll('.', '').replace(',', '.'),
  );

export const tariffRows = ({ keys, value, rows }: TariffTable): CsvCell[][] => [[...keys, value], ...rows];
