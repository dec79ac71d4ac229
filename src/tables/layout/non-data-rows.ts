// Finds the rows that are not data: totals, subtotals, the headings of pages and sections, and notes under
// the table. Except in a list of claims, the answer does not depend on which columns a caller asks for.
import { counted } from '../../core/format.js';
import { listed, quoted } from '../../core/label.js';
import type { Grid, Rows } from '../rows.js';
import type { Header } from './header.js';
import type { PageHeadings } from './page-headings.js';
import type { Sections } from './sections.js';
import { describeTotals, isCalledTotal, mentionsTotal, TotalRowDetector } from './totals.js';

const NOTE =
  /^(```|\*|(source|notes?)\b.*:|end of |(report )?(generated|printed|exported) |page \d|\(\d+ rows)/i;
const SMALL_TABLE = 1000;

interface BodyRows {
  grid: Grid;
  header: Header;
  /** How many columns have a heading. */
  named: number;
  pageHeadings: PageHeadings;
  sections?: Sections;
  allRows(): AsyncIterable<Rows>;
  place(line: number, column?: number): string;
}

interface Line {
  line: number;
  text: string;
}

export interface NonDataRows {
  lines: Set<number>;
  /** The text of the section headings and notes. */
  captions: string[];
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

/** `endsWithTotals` is true if the user has said that the last row is not data. */
export async function findNonDataRows(body: BodyRows, endsWithTotals: boolean): Promise<NonDataRows> {
  const { pageHeadings, sections } = body;
  const detector = new TotalRowDetector(endsWithTotals, sections);
  const repeatedHeadings: number[] = [];
  const captions: Line[] = [];
  let notes: Line[] = [];
  // Possible titles and section headings since the last row of figures. The rows after them decide.
  let pending: Line[] = [];
  // A row is judged late, when it is known whether it is the last.
  let held: [Rows, number] | undefined;
  let sample: string[] | undefined;
  let isNewSection = false;
  for await (const batch of body.allRows()) {
    const rows = batch.detached();
    sample ??= sections && firstClaim(rows, sections);
    for (let row = 0; row < rows.count; row++) {
      const line = rows.lines[row];
      if (pageHeadings.areOn(rows, row)) {
        repeatedHeadings.push(line);
        // Text between two pages is the footer of one and the title of the next.
        for (const each of new Map([...notes, ...pending].map((one) => [one.line, one])).values())
          captions.push(each);
        [notes, pending, isNewSection] = [[], [], true];
        continue;
      }
      const text = body.named > 1 && held ? loneText(rows, row) : undefined;
      const isNote = text !== undefined && (notes.length > 0 || NOTE.test(text) || endsTable(...held!, line));
      const isCaption = sections
        ? sections.isCaption(rows, row, sample ?? []) ||
          (!sections.isPlainClaim(rows, row) && pageHeadings.isTitle(rows, row))
        : isSparse(rows, row, body.named) && pageHeadings.isTitle(rows, row);
      if (isNote) notes.push({ line, text });
      if (isCaption) pending.push({ line, text: rows.texts(row).filter(Boolean).join(' ') });
      if (isNote || isCaption) continue;
      if (held) detector.consider(...held, false);
      held = [rows, row];
      if (pending.length > 0 && sections) {
        for (const each of pending) captions.push(each);
        isNewSection = true;
      }
      if (isNewSection) detector.startSection();
      if (notes.length + pending.length > 0) [notes, pending] = [[], []];
      isNewSection = false;
    }
  }
  if (held) detector.consider(...held, true);
  // In a report, the last section may be empty. Elsewhere, a last line of lone text may be a row cut off.
  if (captions.length + repeatedHeadings.length > 0) {
    const noted = new Set(notes.map(({ line }) => line));
    for (const each of pending) if (!noted.has(each.line)) captions.push(each);
  }

  const warnings = describeTotals(detector.totals, body);
  const uncertain = detector.possibleTotals().map(({ line }) => body.place(line));
  if (uncertain.length > 0) {
    const fix = 'Remove any totals, or use `totalsRow` to say whether the last row holds totals.';
    warnings.push(`What looks like a row of totals was read as data: ${listed(uncertain, 5)}. ${fix}`);
  }
  if (notes.length > 0) {
    const texts = notes.map(({ text }) => quoted(text));
    warnings.push(
      `The notes under the table, from ${body.place(notes[0].line)}, were left out: ${listed(texts, 3)}.`,
    );
  }
  if (repeatedHeadings.length > 0) {
    const where = `${counted(repeatedHeadings.length, 'more time')}, from ${body.place(repeatedHeadings[0])}`;
    warnings.push(`The headings appear ${where}. Those rows were left out.`);
  }
  if (captions.length > 0) {
    const texts = listed([...new Set(captions.map(({ text }) => quoted(text)))], 5);
    warnings.push(
      `Left out ${counted(captions.length, 'title or section heading', 'titles or section headings')}, from ${body.place(captions[0].line)}: ${texts}.`,
    );
  }
  const words = [...captions, ...notes];
  return {
    lines: new Set([...repeatedHeadings, ...[...detector.totals, ...words].map(({ line }) => line)]),
    captions: words.map(({ text }) => text),
    warnings,
  };
}

function firstClaim(rows: Rows, sections: Sections): string[] | undefined {
  for (let row = 0; row < rows.count; row++) if (sections.isPlainClaim(rows, row)) return rows.texts(row);
  return undefined;
}

/** A title seldom fills both of the last two columns, and a row of data seldom leaves one empty. */
const isSparse = (rows: Rows, row: number, named: number): boolean =>
  named > 1 && (rows.isBlank(rows.cell(row, named - 1)) || rows.isBlank(rows.cell(row, named - 2)));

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
