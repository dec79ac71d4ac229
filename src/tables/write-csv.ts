export type CsvCell = string | number | boolean | null | undefined;

// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. Text that already
// has such an apostrophe gets another, so that reading can always take one off.
const FORMULA = /^'*\s*[=+\-@]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

/** Undoes the apostrophe that `csvLine` puts before text that looks like a formula. */
export const withoutFormulaGuard = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

function csvCell(cell: CsvCell): string {
  if (typeof cell !== 'string')
    return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell);
  const text = FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs are quoted too: where they are the list separator, they would start a new cell.
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row, with its line end. Numbers keep every digit. */
export const csvLine = (cells: readonly CsvCell[]): string => `${cells.map(csvCell).join(',')}\n`;

export const toCsv = (rows: readonly (readonly CsvCell[])[]): string => rows.map(csvLine).join('');
