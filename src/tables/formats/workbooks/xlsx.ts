import { InputError } from '../../../core/errors.js';
import { counted } from '../../../core/format.js';
import { labelKey, listed, quoted } from '../../../core/label.js';
import { suggestion } from '../../../core/nearest.js';
import { findHeader, HEAD_ROWS } from '../../layout/header.js';
import { isLikeSheet } from '../../layout/like-sheets.js';
import type { Grid, Rows } from '../../rows.js';
import { BATCH_ROWS, typedRows } from '../typed-rows.js';
import { readWorkbookParts, type Workbook } from './xlsx-parts.js';
import { readSheet } from './xlsx-sheet.js';

type Entry = Workbook['sheets'][number];

/** The sheet that is named, or else the one that has the headings `names`. */
export async function openWorkbook(bytes: Buffer, named: string | undefined, names: string[]): Promise<Grid> {
  const workbook = await readWorkbookParts(bytes);
  const entry = named === undefined ? await likeliestSheet(workbook, names) : namedSheet(workbook, named);
  const { rows, lines, hiddenLines } = await readSheet(entry.content, workbook);
  const place = (line: number) => `sheet ${entry.name}, row ${line}`;
  const warnings = new Set<string>();
  if (hiddenLines.length > 0) {
    const hidden = counted(hiddenLines.length, 'hidden or filtered row');
    warnings.add(
      `The table includes ${hidden}, from ${place(hiddenLines[0])}. Delete any that should not count.`,
    );
  }
  function* batches() {
    for (let at = 0; at < rows.length; at += BATCH_ROWS) {
      const batch = typedRows(rows.slice(at, at + BATCH_ROWS), lines.slice(at, at + BATCH_ROWS));
      if (batch.count > 0) yield batch;
    }
  }
  async function likeSheets(otherTable?: string[]) {
    const head = typedRows(rows.slice(0, HEAD_ROWS), lines.slice(0, HEAD_ROWS));
    const like: string[] = [];
    for (const other of workbook.sheets) {
      if (other === entry) continue;
      // A damaged sheet that nobody asked for need not stop the reading of this one.
      const otherHead = await headOf(other, workbook).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
      if (otherHead && isLikeSheet(head, otherHead, names, otherTable)) like.push(other.name);
    }
    return like;
  }
  const sheets = workbook.sheets.map(({ name }) => name);
  const hidden = { sheets: sheets.filter((_, at) => workbook.sheets[at].isHidden), lines: hiddenLines };
  return { likeSheets, sheets, hidden, sheet: entry.name, epoch: workbook.epoch, warnings, place, batches };
}

async function headOf({ content }: Entry, workbook: Workbook): Promise<Rows> {
  const { rows, lines } = await readSheet(content, workbook, HEAD_ROWS);
  return typedRows(rows, lines);
}

function namedSheet({ sheets }: Workbook, named: string): Entry {
  const entry = sheets.find(({ name }) => labelKey(name) === labelKey(named));
  if (entry) return entry;
  const names = sheets.map(({ name }) => name);
  throw new InputError(`There is no sheet ${quoted(named)}. ${suggestion(named, names, 'sheets')}`);
}

async function likeliestSheet(workbook: Workbook, names: string[]): Promise<Entry> {
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden);
  if (visible.length < 2) return visible[0] ?? workbook.sheets[0];
  const scores: number[] = [];
  for (const entry of visible) {
    const head = await headOf(entry, workbook);
    scores.push(head.count === 0 ? -1 : findHeader(head, names).matches);
  }
  const most = Math.max(...scores);
  const best = visible.filter((_, at) => scores[at] === most);
  if (best.length === 1 || most <= 0) return best[0];
  const choices = listed(best.map(({ name }) => quoted(name)));
  throw new InputError(
    `Several sheets could hold the table: ${choices}. Choose one with \`sheet\`, or give it a list of all the sheets that belong to the table.`,
  );
}
