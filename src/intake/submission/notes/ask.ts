// Text that is in no cell that was read. Whatever in it could move the price is put to the underwriter.
import { createHash } from 'node:crypto';
import { groupBy } from '../../../core/group-by.js';
import { listed, quoted } from '../../../core/label.js';
import { sumOf } from '../../../core/sum-of.js';
import type { SheetRow } from '../../../tables/sheets.js';
import type { Context } from '../context.js';
import { choice, KEEP } from '../enquiry.js';
import { OFF_COVER } from '../layout/choose.js';
import type { Table } from '../layout/columns.js';
import { isNear } from '../layout/totals.js';
import { cellPlace, noteIn, placesOf, rowPlace, type Note } from '../places.js';
import { entryText, type CoverSheet, type Entry } from '../risk/cover-sheet.js';
import type { Draft } from '../risk/item-draft.js';
import { isFigure, isUnstated } from '../values.js';
import { phraseOf, wordsOf } from '../words.js';
import { AMOUNT, BY_APPEARANCE, isWorthChecking } from './worth-checking.js';

const MOST_SHOWN = 12;

/** Whether the cover sheet states a factor value that was not used, because the schedule's columns take priority. */
function isOverriddenBySchedule({ meaning, cell, label }: Entry, drafts: Draft[], context: Context): boolean {
  const { vocabulary, values } = context;
  const factor = vocabulary.factors.find(({ name }) => name === meaning!.replace(/^(factor|part):/, ''));
  if (!factor || isUnstated(cell) || !drafts[0]?.row || factor.definition.kind === 'text') return false;
  const rated: unknown[] = drafts.map(({ factors }) => factors[factor.name]);
  if (rated.includes(undefined)) return false;
  if (factor.definition.kind === 'categorical') {
    const levels = vocabulary.levelsFor(factor, cell.text);
    const isScheduled = drafts.some((draft) => draft.hasColumn(`factor:${factor.name}`));
    return levels.length > 0
      ? !levels.some((level) => rated.includes(level))
      : isScheduled && !/\b(schedule|various|attached|listed)\b/i.test(cell.text);
  }
  const stated = values.money(cell, [label]);
  if (!stated || rated.includes(stated)) return false;
  const total = (names: string[]) =>
    sumOf(drafts, ({ factors }) => sumOf(names, (name) => Number(factors[name]) || 0));
  const ofItsColumn = sumOf(
    drafts
      .flatMap((draft) => draft.cellsOf(meaning!))
      .filter(({ heading }) => phraseOf(heading) === phraseOf(label)),
    (each) => values.money(each.cell, each.about) ?? 0,
  );
  const insured = [
    ...new Set(vocabulary.compiled.perils.flatMap(({ maximumLoss }) => maximumLoss?.name ?? [])),
  ];
  return ![total([factor.name]), total(insured), ofItsColumn].some((sum) =>
    isNear(sum, stated, drafts.length),
  );
}

/** In a listing, most comments tell the story of a claim whose cost is in its own columns. */
const REVISES = /\b(reserve|estimate|outstanding|increas|reduc|revis|recover|settle)/i;

function notesOfTable(table: Table, names: Map<SheetRow, string>, { vocabulary }: Context): Note[] {
  const { sheet, rows } = table.block;
  if (table.columns.length < 2) return [];
  const last = rows.findLastIndex((row) => noteIn(row) === undefined);
  const comments = [...table.comments(), ...table.all('description')];
  const isOfNote = (text: string) =>
    table.kind === 'loss run'
      ? AMOUNT.test(text) && REVISES.test(text)
      : // A row that may be off cover has a question of its own, as has one whose comment names another level.
        !(table.kind === 'schedule' && OFF_COVER.test(phraseOf(text))) &&
        isWorthChecking(text, table.kind !== 'schedule' || /\d|\s.*\s/.test(text), vocabulary);
  return rows.flatMap((row, at) => {
    const line = names.has(row) ? undefined : noteIn(row);
    const source = rowPlace(sheet, row);
    if (line !== undefined) {
      // A line that heads a part of a schedule is asked about with the rows under it.
      const isSection = at < last && wordsOf(line).length < 5 && !line.startsWith('*');
      return !isSection && isWorthChecking(line, /[\s*]/.test(line), vocabulary)
        ? { text: line, source }
        : [];
    }
    return comments
      .map((column) => table.cell(row, column))
      .filter((cell) => /\p{L}/u.test(cell.text) && !isUnstated(cell) && isOfNote(cell.text))
      .map(({ text }) => ({ text, source, about: names.get(row) ?? `row ${row.line} of the ${table.kind}` }));
  });
}

/** `others` are further points to check, which are too slight for a question of their own. */
export function askAboutNotes(
  cover: CoverSheet,
  tables: Table[],
  drafts: Draft[],
  others: Note[],
  context: Context,
): void {
  const { enquiry } = context;
  const account = cover.stated('account').at(0)?.cell.text;
  const needsChecking = (text: string, label: string) =>
    isWorthChecking(
      account ? text.replaceAll(account, '') : text,
      /^(notes?|nb|comments?|remarks?)$/i.test(label),
      context.vocabulary,
    );
  // The title of a table that has been asked about needs no second question.
  const asked = [...enquiry.open.values(), ...enquiry.settled.values()].map(({ text }) => text).join('\n');
  // A further figure in a labelled row is dealt with under its label.
  const beside = new Set(cover.entries.flatMap(({ others }) => others.filter(isFigure)));
  const onCover = cover.entries
    .filter(({ cell }) => !beside.has(cell))
    .flatMap((entry) => {
      const { label, cell, fact, meaning } = entry;
      const text = entryText(entry);
      const isUnread = fact
        ? fact === 'retention'
        : meaning
          ? isOverriddenBySchedule(entry, drafts, context)
          : !asked.includes(quoted(text)) && needsChecking(text, label);
      return isUnread ? { text, source: cellPlace(cell) } : [];
    });
  const names = new Map(drafts.flatMap(({ row, name }) => (row ? [[row.row, name] as const] : [])));
  const notes: Note[] = [
    ...onCover,
    ...tables
      .flatMap((table) => notesOfTable(table, names, context))
      .filter(({ text }) => !asked.includes(quoted(text))),
  ];
  const points = [
    ...[...groupBy(notes, ({ text }) => text)].map(([text, same]) => {
      const about = listed(
        same.flatMap((note) => note.about ?? []),
        3,
      );
      const caution = BY_APPEARANCE.test(phraseOf(text)) ? ' Colours and crossing-out are not read.' : '';
      return { text: `"${text.slice(0, 300)}"${about && ` (${about})`}${caution}`, source: same[0].source };
    }),
    ...others,
  ];
  if (points.length === 0) return;
  // An answer holds for these notes alone, so a file that is added later is asked about afresh.
  const key = createHash('sha256')
    .update(notes.map(({ text }) => text).join())
    .digest('hex')
    .slice(0, 6);
  const lines = [
    'The price does not allow for the following points. If any of them should affect it, change the quote or the files.',
    ...points.slice(0, MOST_SHOWN).map(({ text }) => `- ${text}`),
    ...(points.length > MOST_SHOWN
      ? [`The other ${points.length - MOST_SHOWN} are listed once you answer.`]
      : []),
  ];
  const answer = enquiry.ask({
    id: `notes:${key}`,
    text: lines.join('\n'),
    source: placesOf(points),
    choices: [choice(KEEP, 'Checked')],
  });
  if (answer) for (const { text, source } of points) enquiry.warn(`${source}: not in the price: ${text}`);
}
