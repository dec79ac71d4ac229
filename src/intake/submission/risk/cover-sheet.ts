// The labelled values that stand outside the tables.
import type { Sheet, SheetRow } from '../../../tables/sheets.js';
import { cellAt, type PlacedCell } from '../places.js';
import { isUnstated } from '../values.js';
import type { BookMeaning, Vocabulary } from '../vocabulary.js';
import { isLineHeading, otherLineIn } from '../words.js';
import { factLabelled, isOfThePast, type Fact } from './cover-labels.js';

export interface Entry {
  /** Empty for a line of text. */
  label: string;
  cell: PlacedCell;
  /** Any further cells of its row, such as the value asked for beside the expiring one. */
  others: PlacedCell[];
  fact?: Fact;
  meaning?: BookMeaning;
  /** It is under a heading that names the book's line of business. */
  isOurs?: boolean;
  isPast?: boolean;
}

export const entryText = ({ label, cell, others }: Entry): string =>
  [label && `${label}:`, cell.text, ...others.map(({ text }) => text)].join(' ').trim();

interface Compared {
  past: number;
  wanted: number;
}

const EXPIRING = /^(current|expiring|existing|present|last year)( (terms|year|cover))?$/i;
const WANTED = /^(required|requested|proposed|renewal|new|next year)( (terms|year|cover))?$/i;

const OF_THE_CLIENT: (Fact | undefined)[] = [
  'account',
  'broker',
  'address',
  'business',
  'inception',
  'period',
  'expiry',
  'deadline',
];

const AMOUNT = /\p{Sc}?\d[\d,.]*\d?(?: ?(?:k|m|million)\b)?/giu;

/** "£500 AD, F&T / £75 windscreen" as each amount with its words. Undefined unless each has just one. */
function amountsIn(text: string): { amount: string; words: string }[] | undefined {
  const isAmountFirst = /^\W*\d/.test(text);
  const pieces: string[] = [];
  for (const piece of text.split(/[;/]|,(?!\d{3})| and (?=\W?\d)/)) {
    const joins = pieces.length > 0 && !/\d/.test(isAmountFirst ? piece : pieces.at(-1)!);
    pieces.push(joins ? `${pieces.pop()} ${piece}` : piece);
  }
  if (
    text.includes('%') ||
    !/\p{L}{2}/u.test(text) ||
    pieces.some((piece) => piece.match(AMOUNT)?.length !== 1)
  )
    return undefined;
  return pieces.map((piece) => ({
    amount: piece.match(AMOUNT)![0].replace(/[.,]$/, ''),
    words: piece.replace(AMOUNT, '').trim(),
  }));
}

export class CoverSheet {
  readonly entries: Entry[] = [];

  /** What the files say under the heading of another line of business. */
  readonly ofOtherLines: Entry[] = [];
  private heading: string | undefined;

  constructor(private readonly vocabulary: Vocabulary) {}

  about(fact: Fact): Entry[] {
    return this.entries.filter((entry) => entry.fact === fact);
  }

  stated(fact: Fact): Entry[] {
    return this.about(fact).filter(({ cell }) => !isUnstated(cell));
  }

  meaning(meaning: BookMeaning): Entry[] {
    return this.entries.filter((entry) => entry.meaning === meaning && !isUnstated(entry.cell));
  }

  add(sheet: Sheet, rows: SheetRow[], isOfClaims: boolean): void {
    const before = this.entries.length;
    let compared: Compared | undefined;
    const filled = (row: SheetRow) =>
      row.cells.map((_, column) => cellAt(sheet, row, column)).filter(({ text }) => text);
    this.heading = [sheet.name ?? sheet.file.replace(/\.\w+$/, '')].find(isLineHeading);
    const title = rows[0]?.cells
      .find(({ text }) => text)
      ?.text.split(/ [-–—|] |: /)
      .find((part) => /presentation|submission|proposal/i.test(part));
    if (title && title.split(' ').length <= 5 && otherLineIn(title, this.vocabulary.line))
      this.heading ??= title;
    for (let at = 0; at < rows.length; at++) {
      const cells = filled(rows[at]);
      if (cells.length === 1 && isLineHeading(cells[0].text)) {
        this.heading = cells[0].text;
        continue;
      }
      const [past, wanted] = [EXPIRING, WANTED].map(
        (form) => cells.find(({ text }) => form.test(text))?.column,
      );
      if (past !== undefined && wanted !== undefined) {
        compared = { past, wanted };
        continue;
      }
      if (compared && this.addCompared(cells, compared)) continue;
      const next = rows[at + 1]?.line === rows[at].line + 1 ? rows[at + 1] : undefined;
      const labels = cells.filter(({ text }) => this.isLabel(text) && !text.includes(': '));
      const isAcross =
        labels.length > Math.max(1, cells.length / 2) ||
        (labels.length === 1 && cells.length === 1 && next && filled(next).length === 1);
      if (next && isAcross && !this.isLabel(filled(next)[0].text.split(':')[0])) {
        for (const { text, column } of cells) this.note(text, cellAt(sheet, next, column), []);
        at++;
      } else this.addRow(cells);
    }
    // The period and the excess on an insurer's claims report are those of the policy that is ending.
    const added = this.entries.slice(before);
    const isProposal =
      added.some(
        ({ fact, label }) =>
          fact === 'commission' || fact === 'deadline' || /renewal|required|turnover/i.test(label),
      ) ||
      (added[0]?.isOurs ?? false);
    if (isOfClaims && !isProposal) for (const entry of added) entry.isPast = true;
  }

  /** A row under headings for the expiring terms and those that are wanted. False if it has not both. */
  private addCompared(cells: PlacedCell[], columns: Compared): boolean {
    const [past, wanted] = [columns.past, columns.wanted].map((at) =>
      cells.find(({ column }) => column === at),
    );
    const [{ text: label, column }] = cells;
    if (!past || !wanted || column >= Math.min(columns.past, columns.wanted)) return false;
    const isPremium = /premium/i.test(label);
    this.note(
      isPremium ? 'Target premium' : label,
      /^(same|as (expiring|current)|no change)$/i.test(wanted.text) ? past : wanted,
      [],
    );
    if (isPremium || factLabelled(label) === 'excess') this.note(`Expiring ${label}`, past, []);
    return true;
  }

  private addRow(cells: PlacedCell[]): void {
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const [, label, value] = /^([^:]{2,60}):\s*(.+)$/.exec(cell.text) ?? [];
      const isLabel =
        this.isLabel(cell.text) ||
        (at === 0 && !this.isLabel(cells[1]?.text ?? '')) ||
        cell.text.endsWith(':');
      if (label && this.isLabel(label)) this.note(label, { ...cell, text: value }, []);
      else if (isLabel && at + 1 < cells.length && !cells[at + 1].text.endsWith(':')) {
        const end = cells.findIndex(
          ({ text }, other) => other > at + 1 && (this.isLabel(text) || text.endsWith(':')),
        );
        this.note(cell.text, cells[++at], cells.slice(at + 1, end < 0 ? undefined : end));
      } else this.entries.push({ label: '', cell, others: [] });
    }
  }

  private isLabel(text: string): boolean {
    return text.length <= 60 && (factLabelled(text) ?? this.vocabulary.meaningOf(text)) !== undefined;
  }

  private note(written: string, cell: PlacedCell, others: PlacedCell[]): void {
    const label = written.replace(/\s*:$/, '');
    const meaning = this.vocabulary.meaningOf(label);
    const named = factLabelled(label);
    // Brokerage is the firm, or what it is paid.
    const fact = named === 'broker' && /^\d/.test(cell.text) && /age/i.test(label) ? 'commission' : named;
    // A book that rates the excess or the limit as a factor takes it as that.
    const isFactor = meaning?.startsWith('factor:') && (fact === 'excess' || fact === 'limit');
    const { line } = this.vocabulary;
    const isOurs = this.heading === undefined ? undefined : !otherLineIn(this.heading, line);
    const list = isOurs === false && !OF_THE_CLIENT.includes(fact) ? this.ofOtherLines : this.entries;
    const entry = {
      label,
      cell,
      others,
      meaning,
      fact: isFactor ? undefined : fact,
      isOurs,
      isPast: isOfThePast(label),
    };
    const parts = entry.fact === 'excess' || entry.fact === 'limit' ? amountsIn(cell.text) : undefined;
    list.push(
      ...(parts?.map(({ words, amount }) => ({
        ...entry,
        label: `${label} ${words}`.trim(),
        cell: { ...cell, text: amount },
      })) ?? [entry]),
    );
  }
}
