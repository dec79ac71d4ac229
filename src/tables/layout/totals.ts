// Finds the rows that are not data: totals, subtotals, and notes under the table. It looks at every
// column, so the answer does not depend on which ones a caller asks for.
import { labelKey, listed, quoted } from '../label.js';
import type { Rows } from '../rows.js';
import type { Body } from './body.js';
import { Sums, type Comparison } from './sums.js';

const WORDS =
  '(?:sub|sous|grand)?[ -]?tota(?:ls?|l[ei]|al|lt|ux)|(?:zwischen|gesamt|end)?summe|(?:ins)?gesamt(?:ergebnis)?|' +
  'sum|summa|suma|somme|razem|celkem|toplam|i alt|yhteensä|összesen|итого|всего|合计|合計|总计|합계';
const ONLY_TOTAL = new RegExp(`^\\W*(?:${WORDS})(?: g[eé]n[eé]ral)?[ :.*]*$`, 'u');
const MENTIONS_TOTAL = new RegExp(`(?<!\\p{L})(?:${WORDS}|all|overall)(?!\\p{L})`, 'iu');
const NOTE =
  /^(```|\*|(source|notes?)\b.*:|end of |(report )?(generated|printed|exported) |page \d|\(\d+ rows)/i;
const SMALL_TABLE = 1000;

export interface Asides {
  lines: Set<number>;
  warnings: string[];
}

/** A quick test that spares most large files the search. */
export function mayHoldAsides(rows: Rows, isFirst: boolean, firstColumn: number, named: number): boolean {
  if (isFirst && rows.count < SMALL_TABLE) return true;
  const last = rows.count - 1;
  if (rows.isBlank(rows.cell(last, firstColumn))) return true;
  if (named > 1 && rows.isBlankFrom(last, firstColumn + 1)) return true;
  if (rows.texts(last).some((text) => MENTIONS_TOTAL.test(text))) return true;
  return ['otal', 'OTAL', 'umme'].some((part) => rows.cells.bytes.includes(part));
}

interface Candidate {
  line: number;
  /** The text that calls it a total, if any does. */
  label?: string;
  /** Whether it says only that, as "Total" does and "Total loss" does not. */
  isPlain: boolean;
  comparison: Comparison;
}

/** `totalsRow` is the user's word on the last row. */
export async function findAsides(body: Body, totalsRow: boolean | undefined): Promise<Asides> {
  const { place } = body.grid;
  const [whole, section] = [new Sums(), new Sums()];
  const totals: Candidate[] = [];
  const doubtful: Candidate[] = [];
  let notes: { line: number; text: string }[] = [];
  let previousLine = body.headerLine;

  function judge(rows: Rows, row: number, isLast: boolean): void {
    const label = wordsOf(rows, row).find((text) => MENTIONS_TOTAL.test(text));
    if (totalsRow !== false && (isLast || label !== undefined)) {
      const [comparison] = [whole, section]
        .map((sums) => sums.compare(rows, row))
        .sort((a, b) => b.agreeing - a.agreeing);
      const isPlain = label !== undefined && ONLY_TOTAL.test(labelKey(label));
      const candidate = { line: rows.lines[row], label, isPlain, comparison };
      const isDeclared = isLast && (totalsRow ?? (isPlain && whole.rows > 0 && doubtful.length === 0));
      if (isDeclared || addsUp(candidate)) {
        totals.push(candidate);
        return section.clear();
      }
      const isSuspect = isPlain || (comparison.isTelling && comparison.differing.length === 0);
      if (isSuspect && doubtful.length < 2) doubtful.push(candidate);
    }
    whole.add(rows, row, section);
  }

  let held: [Rows, number] | undefined;
  for await (const batch of body.allRows()) {
    const rows = batch.detached();
    for (let row = 0; row < rows.count; row++) {
      const line = rows.lines[row];
      const text = body.named > 1 && held ? loneText(rows, row) : undefined;
      const isApart = () =>
        line > previousLine + 1 || wordsOf(...held!).some((word) => ONLY_TOTAL.test(labelKey(word)));
      if (text !== undefined && (notes.length > 0 || NOTE.test(text) || isApart()))
        notes.push({ line, text });
      else {
        if (held) judge(...held, false);
        held = [rows, row];
        notes = [];
      }
      previousLine = line;
    }
  }
  if (held) judge(...held, true);

  const warnings = describeTotals(totals, body);
  // A label that several rows share is a level.
  if (doubtful.length === 1) {
    const mend = 'If it is one, remove it or give `totalsRow: true`; if not, give `totalsRow: false`.';
    warnings.push(`${place(doubtful[0].line)} looks like a row of totals, but was read as data. ${mend}`);
  }
  if (notes.length > 0) {
    const texts = listed(
      notes.map(({ text }) => quoted(text)),
      3,
    );
    warnings.push(`The notes under the table, from ${place(notes[0].line)}, were left out: ${texts}.`);
  }
  return { lines: new Set([...totals, ...notes].map(({ line }) => line)), warnings };
}

function addsUp({ label, isPlain, comparison }: Candidate): boolean {
  const { agreeing, differing, rows, lacksLabel } = comparison;
  if (agreeing === 0 || agreeing < differing.length) return false;
  const isClear = rows > 1 && agreeing > differing.length;
  if (label === undefined) return isClear && lacksLabel;
  return lacksLabel || (isClear && (isPlain || comparison.isTelling)) || comparison.namesGroup(label);
}

/** The cells that could be words, without making a string of every number. */
function wordsOf(rows: Rows, row: number): string[] {
  const { bytes, starts, ends } = rows.cells;
  const words = [];
  for (let column = 0; column < rows.widths[row]; column++) {
    const cell = rows.cell(row, column);
    const length = ends[cell] - starts[cell];
    if (length < 3 || length > 60) continue;
    if (bytes[starts[cell] + 1] > 0x39 || bytes[ends[cell] - 2] > 0x39) words.push(rows.text(cell));
  }
  return words;
}

/** The text of a row that has nothing else, unless it is a figure. */
function loneText(rows: Rows, row: number): string | undefined {
  let column = 0;
  while (rows.isBlank(rows.cell(row, column))) column++;
  if (!rows.isBlankFrom(row, column + 1)) return undefined;
  const text = rows.text(rows.cell(row, column));
  return /\p{L}{2}|^[-=*`_]+$/u.test(text) ? text : undefined;
}

function describeTotals(totals: Candidate[], { grid, header }: Body): string[] {
  if (totals.length === 0) return [];
  const places = listed(
    totals.map(({ line }) => grid.place(line)),
    5,
  );
  const leftOut =
    totals.length === 1
      ? `The totals row (${places}) was`
      : `${totals.length} rows of totals (${places}) were`;
  const gaps = totals.flatMap(({ line, comparison }) =>
    comparison.differing.map(({ column, text, sum }) => {
      const where = totals.length > 1 ? ` on ${grid.place(line)}` : '';
      return `${quoted(header.headings[column] ?? '')} has ${text}${where} but adds up to ${sum}`;
    }),
  );
  if (gaps.length > 0) return [`${leftOut} left out. Check for missing rows: ${listed(gaps, 5)}.`];
  const isChecked = totals.some(({ comparison }) => comparison.agreeing > 0);
  return [`${leftOut} left out.${isChecked ? ' The figures agree with the sums of the rows.' : ''}`];
}
