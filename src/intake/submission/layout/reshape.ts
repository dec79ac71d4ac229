// Experience forms that are not a row for each year, rearranged so that they are.
import { EMPTY_CELL, type Sheet, type SheetRow } from '../../../tables/sheets.js';
import { claimHeading, MEASURES } from '../claims/headings.js';
import { writtenPeriod } from '../periods.js';
import { cellAt, filledCells } from '../places.js';
import { isFigure, isNil } from '../values.js';

interface Shaped {
  headings: string[][];
  rows: SheetRow[];
}

const MOST_FIGURES = 100;

const isMeasured = (parts: string[]) => MEASURES.some((measure) => claimHeading(parts)?.role === measure);

/** A form with a column for each year, whose headings are the row `at`. It takes `length` rows of the sheet. */
export function transposed(sheet: Sheet, at: number): (Shaped & { length: number }) | undefined {
  const top = sheet.rows[at];
  const columns = top.cells.flatMap(({ text }, column) => (column > 0 && writtenPeriod(text) ? column : []));
  if (columns.length < 2 || filledCells(top).filter(isFigure).length > columns.length) return undefined;
  const labelsOf = ({ cells }: SheetRow) =>
    cells
      .slice(0, columns[0])
      .map(({ text }) => text)
      .filter(Boolean);
  const body: SheetRow[] = [];
  const headings = [[labelsOf(top).find((text) => claimHeading([text])?.role === 'period') ?? 'Period']];
  let [section, length] = [[] as string[], 1];
  for (const [offset, row] of sheet.rows.slice(at + 1, at + MOST_FIGURES).entries()) {
    const labels = labelsOf(row);
    const hasFigures = columns.some((column) => row.cells[column]?.text);
    if (columns.every((column) => row.cells[column]?.text === top.cells[column].text)) break;
    if (!hasFigures && labels.length !== 1) break;
    if (!hasFigures || labels.length > 1) section = labels.slice(0, 1);
    if (!hasFigures) continue;
    headings.push([...new Set([...section, ...labels])]);
    body.push(row);
    length = offset + 2;
  }
  if (!headings.some(isMeasured)) return undefined;
  const rows = top.cells.flatMap(({ text }, column) =>
    text && column >= columns[0]
      ? { ...top, cells: [top, ...body].map((row) => cellAt(sheet, row, column)) }
      : [],
  );
  return { headings, rows, length };
}

/** A form in which each year has a row for what is paid and another for what is outstanding. */
export function withMeasuresAsColumns(sheet: Sheet, { headings, rows }: Shaped): Shaped | undefined {
  const measureIn = (row: SheetRow, column: number) => {
    const text = row.cells[column]?.text ?? '';
    const { role, head } = (!isFigure({ text }) && claimHeading([text])) || {};
    return head === undefined ? MEASURES.find((measure) => measure === role) : undefined;
  };
  const has = (column: number, measure: string) =>
    rows.slice(0, MOST_FIGURES).some((row) => measureIn(row, column) === measure);
  const labels = headings.findIndex((_, column) => has(column, 'paid') && has(column, 'outstanding'));
  if (labels < 0) return undefined;
  const years: Map<string, SheetRow>[] = [];
  const others = rows.filter((row) => !measureIn(row, labels));
  for (const row of rows) {
    const measure = measureIn(row, labels);
    if (!measure) continue;
    if (years.at(-1)?.has(measure) ?? true) years.push(new Map());
    years.at(-1)!.set(measure, row);
  }
  const measures = [...new Set(years.flatMap((year) => [...year.keys()]))];
  const isAmount = (column: number) => {
    const role = claimHeading(headings[column])?.role;
    const isFilled = (row: SheetRow) =>
      row.cells[column] && (isFigure(row.cells[column]) || isNil(row.cells[column]));
    return column > labels && (role === undefined || role === 'incurred') && rows.some(isFilled);
  };
  const amounts = [...headings.keys()].filter(isAmount);
  const fixed = [...headings.keys()].filter((column) => column !== labels && !amounts.includes(column));
  const rowOf = (own: SheetRow[], amountsOf: (measure: string) => SheetRow | undefined): SheetRow => ({
    ...own[0],
    cells: [
      ...fixed.map((column) => cellAt(sheet, own.find(({ cells }) => cells[column]?.text) ?? own[0], column)),
      ...measures.flatMap((measure) =>
        amounts.map((column) =>
          amountsOf(measure) ? cellAt(sheet, amountsOf(measure)!, column) : EMPTY_CELL,
        ),
      ),
    ],
  });
  return {
    headings: [
      ...fixed.map((column) => headings[column]),
      ...measures.flatMap((measure) =>
        amounts.map((column) => [
          ...headings[column].filter((part) => !/incurred|cost/i.test(part)),
          measure,
        ]),
      ),
    ],
    rows: [
      ...years.map((year) => rowOf([...year.values()], (measure) => year.get(measure))),
      // A row that says neither is taken as the whole cost, as a total is.
      ...others.map((row) => rowOf([row], (measure) => (measure === 'incurred' ? row : undefined))),
    ].sort((a, b) => a.line - b.line),
  };
}
