import { quoted } from '../../core/label.js';

/** What a cell's text stands for under each of two conventions. */
export interface ParsedCell {
  /** With a decimal point and a decimal comma; or day first and month first. NaN where it cannot be. */
  values: readonly [number, number];
  currency?: string;
  /** A date in figures alone, such as 03/04/25. */
  hasShortYear?: boolean;
}

/** An index into a parsed cell's values. */
export type Side = 0 | 1;

/** Records that a cell of a batch cannot be read. */
export type Report = (row: number, message: string) => void;

export const BLANK = 'The cell is blank. Fill it in, or remove the row.';

/** Stands in for the value of a formula that a program wrote and no spreadsheet has worked out. */
export const UNCALCULATED = '#UNCALCULATED!';

// Excel's errors in English, German, French, Spanish, Italian and Dutch, and LibreOffice's.
const ERROR = /^(#[¡¿]?[\p{Lu}_/0]{3,}[!?]|#(N\/[ABD]|NV|ERROR|GETTING_DATA)|#{3,}|Err:\d{3})$/u;

/** The fault, if `text` is what a spreadsheet leaves in place of a value. */
export function spreadsheetError(text: string): string | undefined {
  if (text === UNCALCULATED)
    return 'The formula has no stored value: nothing has calculated it. Open the workbook in a spreadsheet, recalculate it and save it.';
  return ERROR.test(text)
    ? `${quoted(text)} is a spreadsheet error. Fix the cell and save again.`
    : undefined;
}

/** Without the ="007" that keeps a spreadsheet from changing a value. */
export const unwrapped = (text: string): string => /^="(.*)"$/.exec(text)?.[1] ?? text;
