// Every sheet of a file, whole, for a reader that has yet to find out where the tables are.
import { InputError } from '../core/errors.js';
import { counted } from '../core/format.js';
import { tidyLabel } from '../core/label.js';
import { unwrapped } from './columns/parsed-cell.js';
import type { Folder } from './folder.js';
import { fileContent } from './formats/content.js';
import { openGrid } from './formats/open.js';
import { inFile } from './open-parts.js';
import { Kind, type Grid, type Rows } from './rows.js';

export interface Cell {
  text: string;
  /** Where a workbook holds a number or a date, and not text that looks like one. */
  number?: number;
  day?: number;
  /** Shown by the cell's format. */
  currency?: string;
  /** A number that is merged down from the row above. */
  isMerged?: boolean;
}

export interface SheetRow {
  line: number;
  cells: Cell[];
  isHidden: boolean;
}

export interface Sheet {
  file: string;
  /** A text file has none. */
  name?: string;
  isHidden: boolean;
  /** The text of a web page that stands outside its tables. */
  titles: string[];
  epoch?: number;
  /** Those that are not blank. */
  rows: SheetRow[];
  warnings: string[];
}

export const EMPTY_CELL: Cell = { text: '' };

const MOST_SHEETS = 50;
const MOST_CELLS = 2_000_000;

export async function readSheets(file: string, folder: Folder): Promise<Sheet[]> {
  let cellCount = 0;
  async function sheetOf(grid: Grid): Promise<Sheet> {
    const hiddenLines = new Set(grid.hidden?.lines);
    const rows: SheetRow[] = [];
    for await (const batch of grid.batches()) {
      for (let row = 0; row < batch.count; row++) {
        if ((cellCount += batch.widths[row]) > MOST_CELLS)
          throw new InputError(
            `The file has over ${counted(MOST_CELLS, 'cell')}. Remove the sheets and columns that are not needed.`,
          );
        const cells = Array.from({ length: batch.widths[row] }, (_, at) =>
          cellOf(batch, batch.cell(row, at)),
        );
        const line = batch.lines[row];
        if (cells.some(({ text }) => text)) rows.push({ line, cells, isHidden: hiddenLines.has(line) });
      }
    }
    const { sheet: name, titles = [], epoch } = grid;
    const isHidden = grid.hidden?.sheets.includes(name!) ?? false;
    // The reader is told of hidden rows one by one.
    const warnings = [...grid.warnings].filter((warning) => !warning.includes('hidden or filtered'));
    return { file, name, isHidden, titles, epoch, rows, warnings };
  }
  try {
    const content = await fileContent(folder.path(file));
    const open = (sheet?: string) => openGrid(content, { file, sheet }, { names: [] });
    const first = await open();
    if (!first.sheets) return [await sheetOf(first)];
    if (first.sheets.length > MOST_SHEETS)
      throw new InputError(`The workbook has over ${MOST_SHEETS} sheets. Remove those that are not needed.`);
    const sheets = [];
    for (const name of first.sheets)
      sheets.push(await sheetOf(name === first.sheet ? first : await open(name)));
    return sheets;
  } catch (error) {
    throw inFile(error, { file });
  }
}

function cellOf(rows: Rows, cell: number): Cell {
  if (rows.isBlank(cell)) return EMPTY_CELL;
  const { kinds, numbers, currencies } = rows.cells;
  const text = rows.text(cell);
  if (kinds[cell] === Kind.DATE) return { text, day: numbers[cell] };
  if (kinds[cell] < Kind.NUMBER) return { text: tidyLabel(unwrapped(text)) };
  return {
    text,
    number: numbers[cell],
    currency: currencies?.get(cell),
    isMerged: kinds[cell] === Kind.MERGED_NUMBER,
  };
}
