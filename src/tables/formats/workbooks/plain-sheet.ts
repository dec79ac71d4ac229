// What the readers of other workbook formats hand over, to be written as xlsx.
import type { CellObject, Range } from '@e965/xlsx';
import { InputError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';

export type PlainCell = Pick<CellObject, 't' | 'v' | 'z' | 'f'>;

export interface PlainSheet {
  name: string;
  isHidden: boolean;
  /** With holes for blank rows and cells. */
  rows: PlainCell[][];
  hiddenRows: number[];
  merges: Range[];
}

export interface PlainWorkbook {
  sheets: PlainSheet[];
  date1904?: boolean;
  titles?: string[];
  warnings: string[];
}

export const emptySheet = (name: string): PlainSheet => ({
  name,
  isHidden: false,
  rows: [],
  hiddenRows: [],
  merges: [],
});

export const textCell = (text: string): PlainCell => ({ t: 's', v: text });

export const dateCell = (serial: number): PlainCell => ({ t: 'n', v: serial, z: 'yyyy-mm-dd' });

/** A result of 0 keeps its formula, so that the reader of xlsx can tell whether anything worked it out. */
export const withFormula = (cell: PlainCell, formula: string | undefined): PlainCell =>
  formula && cell.v === 0 ? { ...cell, f: formula } : cell;

/** A number format that shows a currency, which the xlsx reader checks against the book's. */
export const currencyFormat = (currency: string): string => `[$${currency}] #,##0.00`;

/** Counts a workbook's cells, and refuses before they are stored. `row` and `column` are the furthest, from 1. */
export function cellCounter(): (cells: number, row: number, column: number) => void {
  let count = 0;
  return (cells, row, column) => {
    if ((count += cells) <= LIMITS.convertedCells && row <= LIMITS.excelRows && column <= LIMITS.columns)
      return;
    throw overFormatLimit(
      `${LIMITS.convertedCells} cells, ${LIMITS.excelRows} rows or ${LIMITS.columns} columns`,
    );
  };
}

/** `limit` is such as "64 MiB" or "1000 sheets". */
export const overFormatLimit = (limit: string): InputError =>
  new InputError(`The workbook is over the limit for its format of ${limit}. Save it as xlsx or CSV.`);

export const passwordProtected = (): InputError =>
  new InputError('The workbook has a password. Save a copy without one.');
