// Text that is in no cell that was read. Whatever in it could move the price is put to the underwriter.
import { createHash } from 'node:crypto';
import { counted } from '../../core/format.js';
import { listed, quoted } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { idKey } from '../repeated-items.js';
import type { Context } from './context.js';
import { choice, KEEP } from './enquiry.js';
import { OFF_COVER } from './layout/choose.js';
import type { Table } from './layout/columns.js';
import { isNear } from './layout/totals.js';
import { cellPlace, noteIn, rowPlace } from './places.js';
import type { CoverSheet, Entry } from './risk/cover-sheet.js';
import type { Draft } from './risk/item-draft.js';
import { ADDITIONAL } from './risk/terms.js';
import { unitsStatedBy } from './units.js';
import { isFigure, isUnstated } from './values.js';
import { phraseOf, wordsOf } from './words.js';

export interface Note {
  text: string;
  source: string;
}

const AMOUNT = /\p{Sc} ?\d|\d ?(%|(k|m|million)\b)|\d,\d{3}|(?<![\w/.-])(?!(19|20)\d\d\b)[1-9]\d{3,}\b/iu;
const TERM =
  /\b(excess(?! of)|deductible|commission|limit of indemnity)\b.*\d|\d.*\b(excess|deductible|commission)\b/i;
const BY_APPEARANCE =
  /\b(highlighted|shaded|in (red|yellow|grey|green|bold|italic)|struck|strike ?through|crossed (out|through))\b/;
const QUALIFIER =
  /\b(only|exclu\w+|except|not|without|plus|addition\w*|also|another|further|since|add(ed|ing)?|omit\w*|missing|increas\w+|reduc\w+|chang\w+|replac\w+|acquir\w+|on order)\b/;
const OF_THE_RISK = /\b(peril|cover|claim|losse?|reserve|vehicle|location|premise|site|value|figure)\b/;
/** Figures that every presentation has, and that only a book with a heading for them rates. */
const BACKGROUND =
  /^(\w+ ){0,2}(tel|telephone|phone|mobile|fax|email|contact|ref|reference|(?<=\w )(no|number)(?! of)|postcode|zip|turnover|wage|wageroll|payroll|mileage|premium)\b/;
const LARGE_CLAIMS = /\b(claims?|loss(es)?) (of )?(over|above|exceeding|greater than|in excess of|>) ?\S+/i;
const MOST_SHOWN = 12;

function bearsOnPrice(note: string, drafts: Draft[], ids: Set<string>, { vocabulary }: Context): boolean {
  const phrase = phraseOf(note);
  if (OFF_COVER.test(phrase) || BY_APPEARANCE.test(phrase)) return true;
  if (TERM.test(note)) return !ADDITIONAL.test(phrase);
  const isBackground = BACKGROUND.test(phrase) && !vocabulary.likelyMeaningOf(note);
  if (!isBackground && AMOUNT.test(note.replace(LARGE_CLAIMS, ''))) return true;
  const words = wordsOf(note);
  if (
    QUALIFIER.test(phrase) &&
    (OF_THE_RISK.test(phrase) || words.some((word) => vocabulary.perilsFor(word)))
  )
    return true;
  if (words.some((word, at) => ids.has(idKey(word)) || ids.has(idKey(`${word} ${words[at + 1]}`))))
    return true;
  // "All used for courier work", where none is rated as that.
  return (
    /\b(is|are|used?|all|some|now|will|kept|work)\b/.test(phrase) &&
    vocabulary.factors.some((factor) => {
      const level = vocabulary.levelMentioned(factor, note);
      const rated: unknown[] = drafts.map(({ factors }) => factors[factor.name]);
      return level !== undefined && !rated.includes(level) && !rated.includes(undefined);
    })
  );
}

/** A schedule's columns come before the cover sheet, which may then say something that they do not. */
function isPassedOver({ meaning, cell, label }: Entry, drafts: Draft[], context: Context): boolean {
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

function notesOfTable(table: Table): Note[] {
  const { sheet, rows } = table.block;
  if (table.columns.length < 2) return [];
  const last = rows.findLastIndex((row) => noteIn(row) === undefined);
  return rows.flatMap((row, at) => {
    const line = noteIn(row);
    const source = rowPlace(sheet, row);
    if (line !== undefined) {
      // A line that heads a part of a schedule is asked about with the rows under it.
      const isSection = table.kind === 'schedule' && at < last && wordsOf(line).length < 5;
      return isSection || !/\s.*\s/.test(line) ? [] : { text: line, source };
    }
    // A listing's comments tell the story of each claim, whose cost is in its own columns.
    return (table.kind === 'loss run' ? [] : table.comments())
      .map((column) => table.cell(row, column).text)
      .filter((text) => AMOUNT.test(text) && /\p{L}{3}/u.test(text) && !OFF_COVER.test(phraseOf(text)))
      .map((text) => ({ text, source }));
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
  const ids = new Set(
    drafts.flatMap(({ row }) => (row?.id && /\p{L}.*\d|\d.*\p{L}/u.test(row.id) ? idKey(row.id) : [])),
  );
  const account = cover.stated('account').at(0)?.cell.text;
  const isLive = (text: string) =>
    !unitsStatedBy(text) && bearsOnPrice(account ? text.replaceAll(account, '') : text, drafts, ids, context);
  // The title of a table that has been asked about needs no second question.
  const asked = [...enquiry.open.values(), ...enquiry.settled.values()].map(({ text }) => text).join('\n');
  // A further figure in a labelled row is dealt with under its label.
  const beside = new Set(cover.entries.flatMap(({ others }) => others.filter(isFigure)));
  const onCover = cover.entries
    .filter(({ cell }) => !beside.has(cell))
    .flatMap((entry) => {
      const { label, cell, fact, meaning } = entry;
      const text = [label && `${label}:`, cell.text, ...entry.others.map((other) => other.text)]
        .join(' ')
        .trim();
      const isUnread = fact
        ? fact === 'retention'
        : meaning
          ? isPassedOver(entry, drafts, context)
          : !asked.includes(quoted(text)) && isLive(text);
      return isUnread ? { text, source: cellPlace(cell) } : [];
    });
  const notes = [
    ...[...onCover, ...tables.flatMap(notesOfTable).filter(({ text }) => isLive(text))].map(
      ({ text, source }) => ({
        text: `“${text.slice(0, 300)}” has not been taken in${BY_APPEARANCE.test(phraseOf(text)) ? '. Colours and crossing-out are not read' : ''}`,
        source,
      }),
    ),
    ...others,
  ];
  if (notes.length === 0) return;
  const texts = [...new Set(notes.map(({ text }) => text))];
  // An answer holds for these notes alone, so a file that is added later is asked about afresh.
  const key = createHash('sha256')
    .update(
      notes
        .slice(0, notes.length - others.length)
        .map(({ text }) => text)
        .join(),
    )
    .digest('hex');
  const answer = enquiry.ask({
    id: `notes:${key.slice(0, 6)}`,
    text: `Check ${texts.length === 1 ? 'this' : counted(texts.length, 'point')}, and change the quote or the files where needed:\n${texts
      .slice(0, MOST_SHOWN)
      .map((text) => `- ${text}.`)
      .join('\n')}${texts.length > MOST_SHOWN ? '\nThe rest are listed once you answer.' : ''}`,
    source: listed([...new Set(notes.map(({ source }) => source))], 3, '; '),
    choices: [choice(KEEP, 'Checked')],
  });
  if (answer) for (const { text, source } of notes.slice(0, 100)) enquiry.warn(`${source}: ${text}.`);
}
