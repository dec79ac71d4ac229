// Settles what each column of a table means: by its heading, by what a person has said, or by asking.
import { groupBy } from '../../../core/group-by.js';
import { listed, quoted } from '../../../core/label.js';
import type { SheetRow } from '../../../tables/sheets.js';
import type { Context } from '../context.js';
import { choice } from '../enquiry.js';
import { cellAt, rowPlace, type PlacedCell } from '../places.js';
import type { Choice, FoundTable, TableKind } from '../schema.js';
import { isFigure, isNil, isUnstated } from '../values.js';
import { wordKey } from '../words.js';
import type { Block } from './blocks.js';

export interface Column {
  id: string;
  index: number;
  heading: string;
  /** Undefined where nothing is known of it. */
  meaning: string | undefined;
  head?: string;
  isWeak?: boolean;
  isConfirmed?: boolean;
  /** Its order among the columns that have the same meaning. */
  rank?: number;
}

export const UNUSED = 'other';

export class Table {
  readonly columns: Column[];
  readonly source: string;

  constructor(
    readonly block: Block,
    readonly kind: TableKind,
    private readonly meanings: Choice[],
    private readonly context: Context,
    guess: (parts: string[]) => Pick<Column, 'meaning' | 'head' | 'isWeak'> & { heading?: string },
  ) {
    this.source = rowPlace(block.sheet, block.top);
    const width = block.rows.reduce((most, { cells }) => Math.max(most, cells.length), block.headings.length);
    const seen = new Map<string, number>();
    this.columns = Array.from({ length: Math.min(width, block.headings.length + 20) }, (_, index) => {
      const parts = block.headings[index] ?? [];
      const heading = parts.join(' ') || `Column ${index + 1}`;
      const key = wordKey(heading) || heading;
      seen.set(key, (seen.get(key) ?? 0) + 1);
      const id = `column:${kind}:${key}${seen.get(key)! > 1 ? `:${seen.get(key)}` : ''}`;
      return { id, index, heading, ...(parts.length > 0 ? guess(parts) : { meaning: undefined }) };
    }).filter((column) => block.headings[column.index]?.length || this.stated(column).length > 0);
    for (const column of this.columns)
      if (context.enquiry.answerTo(column.id) !== undefined) this.askAbout(column);
  }

  cell(row: SheetRow, { index }: Column): PlacedCell {
    return cellAt(this.block.sheet, row, index);
  }

  /** Its cells that say something. */
  stated({ index }: Column) {
    return this.block.rows.flatMap(({ cells }) =>
      cells[index] && !isUnstated(cells[index]) ? cells[index] : [],
    );
  }

  isOfFigures(column: Column): boolean {
    const cells = this.stated(column);
    return (
      cells.length > 0 && cells.filter((cell) => isFigure(cell) || isNil(cell)).length >= cells.length / 2
    );
  }

  all(meaning: string | undefined): Column[] {
    return this.columns
      .filter((column) => column.meaning === meaning)
      .sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  }

  one(meaning: string): Column | undefined {
    return this.all(meaning)[0];
  }

  /** The columns of free text about each row. */
  comments(): Column[] {
    return this.columns.filter(
      ({ meaning = UNUSED, heading, isConfirmed: isTold }) =>
        meaning === UNUSED &&
        !isTold &&
        /\b(notes?|comments?|remarks?|info\w*|other|details|Column \d+)\b/i.test(heading),
    );
  }

  /** The headings and titles that may say what currency and scale a column is in. */
  about({ index }: Column): string[] {
    return [
      ...(this.block.headings[index] ?? []).toReversed(),
      ...this.block.titles.filter((title) => !/\d{2},\d{3}|\d ?[km]\b/i.test(title)),
    ];
  }

  askAbout(column: Column, suggestion?: string): void {
    const examples = [...new Set(this.stated(column).map(({ text }) => text))].slice(0, 3);
    const answer = this.context.enquiry.ask({
      id: column.id,
      text: `What is the column ${quoted(column.heading)} of the ${this.kind}?${examples.length > 0 ? ` It holds ${listed(examples.map(quoted))}.` : ''}`,
      source: this.source,
      choices: this.meanings,
      suggestion,
    });
    if (answer !== undefined) Object.assign(column, { meaning: answer, isTold: true, isWeak: false });
  }

  /** Leaves one column for each meaning and head. Amounts may instead be added up. */
  chooseAmong(isSingle: (meaning: string) => boolean, isAmount: (meaning: string) => boolean): void {
    const single = this.columns.filter(({ meaning }) => meaning !== undefined && isSingle(meaning));
    for (const [key, same] of groupBy(single, ({ meaning, head }) => `${meaning}${head ? ` ${head}` : ''}`)) {
      const rank = (column: Column) =>
        this.stated(column).length === 0
          ? 0
          : column.isWeak
            ? 1
            : column.isConfirmed && !isAmount(column.meaning!)
              ? 3
              : 2;
      let kept = same.filter((column) => rank(column) === Math.max(...same.map(rank)));
      if (kept.length > 1 && rank(kept[0]) > 0) {
        const meaning = kept[0].meaning!;
        const answer = this.context.enquiry.ask({
          id: `pick:${this.kind}:${key}:${kept.map(({ heading }) => wordKey(heading)).join(',')}`,
          text: `Several columns could be ${quoted(this.meanings.find(({ value }) => value === meaning)!.label)}. Which should be used?`,
          source: this.source,
          choices: [
            ...kept.map(({ heading, index }, at) =>
              choice(String(at + 1), `${heading} (column ${index + 1})`),
            ),
            ...(isAmount(meaning) ? [choice('all', 'All of them, added up')] : []),
          ],
        });
        if (answer !== 'all') kept = [kept[Number(answer ?? 1) - 1]];
      }
      for (const column of same) if (!kept.includes(column)) column.meaning = UNUSED;
    }
  }

  describe(id: string, rowCount: number): FoundTable {
    const columns = this.columns.map(({ id, heading, meaning = UNUSED }) => ({ id, heading, meaning }));
    return { id, kind: this.kind, source: this.source, rowCount, columns, meanings: this.meanings };
  }
}
