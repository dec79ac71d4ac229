// Finds the rows that are not data: totals, subtotals, and notes under the table. It looks at every
// column, so the answer does not depend on which ones a caller asks for.
import { listed, quoted } from '../../core/label.js';
import type { Grid, Rows } from '../rows.js';
import type { Header } from './header.js';
import { describeTotals, isCalledTotal, mentionsTotal, TotalRowDetector } from './totals.js';

const NOTE =
  /^(```|\*|(source|notes?)\b.*:|end of |(report )?(generated|printed|exported) |page \d|\(\d+ rows)/i;
const SMALL_TABLE = 1000;

interface BodyRows {
  grid: Grid;
  header: Header;
  /** How many columns have a heading. */
  named: number;
  allRows(): AsyncIterable<Rows>;
  place(line: number, column?: number): string;
}

export interface NonDataRows {
  lines: Set<number>;
  warnings: string[];
}

/** A quick test that spares most large files the search. */
export function mayHoldNonDataRows(
  rows: Rows,
  isFirst: boolean,
  firstColumn: number,
  named: number,
): boolean {
  if (isFirst && rows.count < SMALL_TABLE) return true;
  const last = rows.count - 1;
  if (rows.isBlank(rows.cell(last, firstColumn))) return true;
  if (named > 1 && rows.isBlankFrom(last, firstColumn + 1)) return true;
  if (rows.texts(last).some(mentionsTotal)) return true;
  return ['otal', 'OTAL', 'umme'].some((part) => rows.cells.bytes.includes(part));
}

/** `endsWithTotals` is the user's word that the last row is no data. */
export async function findNonDataRows(body: BodyRows, endsWithTotals: boolean): Promise<NonDataRows> {
  const judge = new TotalRowDetector(endsWithTotals);
  let notes: { line: number; text: string }[] = [];
  // A row is judged late, when it is known whether it is the last.
  let held: [Rows, number] | undefined;
  for await (const batch of body.allRows()) {
    const rows = batch.detached();
    for (let row = 0; row < rows.count; row++) {
      const line = rows.lines[row];
      const text = body.named > 1 && held ? loneText(rows, row) : undefined;
      if (text !== undefined && (notes.length > 0 || NOTE.test(text) || endsTable(...held!, line))) {
        notes.push({ line, text });
        continue;
      }
      if (held) judge.consider(...held, false);
      held = [rows, row];
      if (notes.length > 0) notes = [];
    }
  }
  if (held) judge.consider(...held, true);

  const warnings = describeTotals(judge.totals, body);
  const uncertain = judge.possibleTotals().map(({ line }) => body.place(line));
  if (uncertain.length > 0) {
    const fix = 'Remove any totals, or say with `totalsRow` whether the last row is one.';
    warnings.push(`What looks like a row of totals was read as data: ${listed(uncertain, 5)}. ${fix}`);
  }
  if (notes.length > 0) {
    const texts = notes.map(({ text }) => quoted(text));
    warnings.push(
      `The notes under the table, from ${body.place(notes[0].line)}, were left out: ${listed(texts, 3)}.`,
    );
  }
  return { lines: new Set([...judge.totals, ...notes].map(({ line }) => line)), warnings };
}

const endsTable = (rows: Rows, row: number, nextLine: number): boolean =>
  nextLine > rows.lines[row] + 1 || isCalledTotal(rows, row);

/** The text of a row that has nothing else, unless it is a figure. */
function loneText(rows: Rows, row: number): string | undefined {
  let column = 0;
  while (rows.isBlank(rows.cell(row, column))) column++;
  if (!rows.isBlankFrom(row, column + 1)) return undefined;
  const text = rows.text(rows.cell(row, column));
  return /\p{L}{2}|^[-=*`_]+$/u.test(text) ? text : undefined;
}
