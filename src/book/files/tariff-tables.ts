// A tariff's tables as CSV files and sheets: a list with a column for each key, or a grid.
import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import { parseNumber } from '../../tables/columns/parse-number.js';
import { readTableBytes } from '../../tables/read.js';
import type { Table } from '../../tables/table.js';
import type { CsvCell } from '../../tables/write-csv.js';
import type { FiledTariffTable } from '../schema/manifest.js';
import { matchOf, type TariffTable } from '../tariff/schema.js';
import { amountIn } from '../tariff/tables/keys.js';

/** A table, where each of its rows was written, and what was odd about its file. */
export interface ReadTariffTable {
  table: TariffTable;
  source: Pick<Table, 'file' | 'place' | 'warnings'>;
}

/** No row is taken for a total or a note, since a rate that is dropped would go to a row for `*`. */
function readLabels(
  bytes: Uint8Array,
  file: string,
  sheet: string | undefined,
  names: string[],
): Promise<Table> {
  const columns = names.map((name) => ({ name, type: 'label' as const, allowBlank: true }));
  return readTableBytes(bytes, { file, sheet, totalsRow: false }, columns, { sheetsAreTables: true }).catch(
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.faults.map((fault) => ({
          ...fault,
          message: fault.message.includes(' 1 cell ') ? IS_NOTE : fault.message,
        })),
      );
    },
  );
}

const IS_NOTE =
  'This row has only one cell. If it is a note, remove it: a table file may hold only headings and rows.';

/** The key columns down the side, and the columns of values. */
function layoutOf(
  { keys, value, across }: FiledTariffTable,
  unread: string[],
  refuse: (message: string) => Error,
) {
  const down = keys?.filter((key) => key !== across) ?? unread.slice(0, value === undefined ? -1 : undefined);
  const columns = value === undefined ? unread.filter((heading) => !down.includes(heading)) : [value];
  const lacksHeadings = (across ?? value) === undefined && columns.length === 1 && parseNumber(columns[0]);
  if (down.length === 0 || columns.length === 0 || lacksHeadings)
    throw refuse('A table needs a column for each key, and one of values, under a row of headings.');
  if (across === undefined && columns.length > 1) {
    throw refuse(
      `The values could be under ${listed(columns)}. Name one of these columns in \`value\`. If the table is a grid, use \`across\` to name the key that runs along the top.`,
    );
  }
  return { down, columns };
}

export async function readTariffTable(
  bytes: Uint8Array,
  file: string,
  filed: FiledTariffTable,
): Promise<ReadTariffTable> {
  const { file: _, sheet, across, decimal, ...stated } = filed;
  const refuse = (message: string) => new InputError({ file, message });
  if (across !== undefined && (!stated.keys || stated.value !== undefined))
    throw refuse(
      'A grid (a table with `across`) needs `keys` and cannot have `value`. Head each key column on its left with the name of that key.',
    );
  const asked = [...(stated.keys ?? []), stated.value ?? []].flat().filter((name) => name !== across);
  const { down, columns } = layoutOf(filed, (await readLabels(bytes, file, sheet, asked)).unread, refuse);
  const read = await readLabels(bytes, file, sheet, [...down, ...columns]);
  if (read.rowCount === 0) throw refuse('There are no rows under the headings. Add them.');
  const cellsOf = (name: string) => {
    const { codes, levels } = read.labels(name);
    return Array.from(codes, (code) => levels[code] ?? '');
  };
  const [keyCells, values] = [down.map(cellsOf), columns.map(cellsOf)];
  const last = read.rowCount - 1;
  if (
    /^\*+ ?\w|^\S+( \S+){4}/.test(keyCells[0][last]) &&
    [...keyCells.slice(1), ...values].every((cells) => cells[last] === '')
  )
    throw new InputError({ file, place: read.place(last), message: IS_NOTE });

  const keys = across === undefined ? down : stated.keys!.includes(across) ? stated.keys! : [...down, across];
  const hasFigures = (key: string) => !['prefix', 'postcode', 'wildcard'].includes(matchOf(stated, key));
  const keyFigures = keys
    .filter(hasFigures)
    .flatMap((key) => (key === across ? columns : keyCells[down.indexOf(key)]))
    .flatMap((cell) => cell.match(FIGURE) ?? []);
  const hasCommas = (decimal ?? decimalMark(values.flat(), keyFigures, read.delimiter, refuse)) === ',';
  const keyText = (key: string, cell: string) =>
    hasCommas && hasFigures(key) ? cell.replace(FIGURE, (figure) => String(withComma(figure))) : cell;
  const rows = Array.from({ length: read.rowCount }, (_, row) =>
    columns.map((heading, at) => [
      ...keys.map((key) => keyText(key, key === across ? heading : keyCells[down.indexOf(key)][row])),
      hasCommas ? withComma(values[at][row]) : values[at][row],
    ]),
  ).flat();
  const place = (row: number) =>
    read.place(Math.floor(row / columns.length)) +
    (across === undefined ? '' : `, column ${columns[row % columns.length]}`);
  return {
    table: { ...stated, keys, value: across === undefined ? columns[0] : undefined, rows },
    source: { file, place, warnings: read.warnings },
  };
}

const FIGURE = /(?<![\p{L}\d.,])\d+(?:[.,]\d+)+(?![\p{L}\d])/gu;

const withComma = (cell: string) => (Number.isNaN(amountIn(cell, 1)) ? cell : amountIn(cell, 1));

/** 1.250 and 1,250 can each be read two ways. Only another figure, a workbook, or commas between the cells settles it. */
function decimalMark(
  values: string[],
  keys: string[],
  delimiter: string | undefined,
  refuse: (message: string) => Error,
): '.' | ',' {
  const only = (mark: 0 | 1) =>
    values.find((cell) => !Number.isNaN(amountIn(cell, mark)) && Number.isNaN(amountIn(cell, mark ? 0 : 1)));
  const [point, comma] = [only(0), only(1)];
  if (point !== undefined && comma !== undefined) {
    throw refuse(
      `${quoted(point)} has a decimal point and ${quoted(comma)} a decimal comma. Use one of them throughout.`,
    );
  }
  if (comma !== undefined) return ',';
  const doubtful =
    point === undefined &&
    (delimiter ?? ',') !== ',' &&
    [...values, ...keys].find((cell) => Math.abs(amountIn(cell) - amountIn(cell, 1)) > 0);
  if (!doubtful) return '.';
  throw refuse(
    `${quoted(doubtful)} could be ${amountIn(doubtful)} or ${amountIn(doubtful, 1)}. Give the table its decimal mark, as \`decimal: "."\` or \`decimal: ","\`.`,
  );
}

export const tariffRows = ({ keys, value, rows }: TariffTable): CsvCell[][] => [[...keys, value], ...rows];
