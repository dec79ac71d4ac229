// Where a value came from, as its owner would look for it.
import { listed } from '../../core/label.js';
import { EMPTY_CELL, type Cell, type Sheet, type SheetRow } from '../../tables/sheets.js';

export const sheetPlace = ({ file, name }: Sheet): string =>
  name === undefined ? file : `${file}, sheet ${name}`;

export const rowPlace = (sheet: Sheet, { line }: SheetRow): string =>
  `${sheetPlace(sheet)}, ${sheet.name === undefined ? 'line' : 'row'} ${line}`;

/** The first few places that some things came from. */
export const placesOf = (found: { source: string }[]): string =>
  listed([...new Set(found.map(({ source }) => source))], 3, '; ');

const letters = (column: number): string =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

/** A cell, with what is needed to read it and to point to it. */
export interface PlacedCell extends Cell {
  sheet: Sheet;
  line: number;
  column: number;
}

export const cellPlace = ({ sheet, line, column }: PlacedCell): string =>
  sheet.name === undefined
    ? `${sheet.file}, line ${line}, column ${column + 1}`
    : `${sheetPlace(sheet)}, cell ${letters(column)}${line}`;

export function cellAt(sheet: Sheet, row: SheetRow, column: number): PlacedCell {
  // A table that has been turned on its side holds cells that know their place already.
  return { sheet, line: row.line, column, ...(row.cells[column] ?? EMPTY_CELL) };
}

export const filledCells = ({ cells }: SheetRow): Cell[] => cells.filter(({ text }) => text);

export const rowText = (row: SheetRow): string =>
  filledCells(row)
    .map(({ text }) => text)
    .join(', ');

const NOTE_LABEL = /^((foot)?notes?|n\.?b\.?|comments?|[*†]+)( ?\d)?:?$/i;

/** A row that is only a line of text, with or without a label such as "Note". */
export function noteIn(row: SheetRow): string | undefined {
  const texts = [...new Set(filledCells(row).map(({ text }) => text))];
  return texts.length === 1 || (texts.length === 2 && NOTE_LABEL.test(texts[0])) ? texts.at(-1) : undefined;
}

/** Something for a person to check. */
export interface Note {
  text: string;
  source: string;
  /** The row that it is a comment on. */
  about?: string;
}
