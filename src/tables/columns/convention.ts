// 1.234 and 01/02/2025 each have two meanings. This decides which a column has, from all of it.
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import type { Body } from '../layout/body.js';
import { HEAD_ROWS } from '../layout/header.js';
import { Kind, type Rows } from '../rows.js';
import type { Notation } from './notation.js';
import { unwrapped, type Side } from './parsed-cell.js';

interface Example {
  text: string;
  line: number;
}

/**
 * What a comma-separated file may well mean the other way: 1,200 with no pound or dollar sign, and 30.000
 * or €1.234, since few write such zeros, or money, to three places.
 */
const UNCUSTOMARY = /^[^£$]*,|\.000|^(?=.*\p{Sc}).*\./u;

/** What a column's cells say of its convention. */
class Evidence {
  /** Cells that make sense in only the one convention. */
  readonly votes = [0, 0];
  /** Cells that make sense in both, with different values. */
  open = 0;
  example?: Example;
  /** The first of them that custom does not settle beyond doubt. */
  doubtful?: string;
  unreadable = 0;

  constructor(
    private readonly notation: Notation,
    private readonly column: number,
  ) {}

  add(rows: Rows, from = 0, to = rows.count): this {
    for (let row = from; row < to; row++) {
      const cell = rows.cell(row, this.column);
      if (rows.cells.kinds[cell] >= Kind.NUMBER || rows.isBlank(cell)) continue;
      if (!Number.isNaN(this.notation.quick(rows.cells, cell, undefined))) continue;
      const text = unwrapped(rows.text(cell));
      const values = this.notation.parse(text)?.values;
      if (!values) this.unreadable++;
      else if (values.some(Number.isNaN)) this.votes[Number.isNaN(values[0]) ? 1 : 0]++;
      else if (values[0] !== values[1]) {
        if (this.open++ === 0) this.example = { text, line: rows.lines[row] };
        if (this.doubtful === undefined && UNCUSTOMARY.test(text)) this.doubtful = text;
      }
    }
    return this;
  }

  get side(): Side | undefined {
    return this.votes[0] + this.votes[1] === 0 ? undefined : this.votes[0] >= this.votes[1] ? 0 : 1;
  }
}

/** This many cells, all of one mind, settle a column without a look at the rest. */
const ENOUGH = 20;

export class Conventions {
  private survey?: Promise<Map<number, Evidence>>;

  /** `columns` are those asked for in this notation; `labels`, those asked for as labels. */
  constructor(
    readonly notation: Notation,
    private readonly body: Body,
    private readonly columns: number[],
    private readonly labels: number[],
  ) {}

  /** Called when `rows` has the first cell of a column whose meaning depends on the convention. */
  async settle(column: number, rows: Rows): Promise<Side> {
    const glance = new Evidence(this.notation, column).add(rows, 0, Math.min(rows.count, 500));
    if (glance.side !== undefined && Math.min(...glance.votes) === 0 && Math.max(...glance.votes) >= ENOUGH)
      return glance.side;
    const survey = await (this.survey ??= this.surveyColumns());
    const own = survey.get(column)!;
    if (!own.example) return own.side ?? 0;
    const others = [...survey].filter(([other, { side }]) => other !== column && side !== undefined);
    if (own.side === undefined)
      return this.borrow(column, own, others.length > 0 ? others : this.bystanders());
    // One mistake must not turn every 1.200 in a file of decimal commas into 1.2.
    const isOutvoted = own.votes[own.side] < own.open && others.some(([, { side }]) => side !== own.side);
    if (isOutvoted || own.votes[0] === own.votes[1]) throw this.question(column, own.example);
    return own.side;
  }

  /** For a column that says nothing itself: what the rest of the file does, or what is customary. */
  private borrow(column: number, own: Evidence, others: [number, Evidence][]): Side {
    const { grid, header } = this.body;
    const example = own.example!;
    const customary = this.notation.customary(example.text, grid.delimiter);
    const sides = new Set(
      [customary, ...others.map(([, { side }]) => side)].filter((side) => side !== undefined),
    );
    if (sides.size !== 1) throw this.question(column, example);
    const [side] = sides;
    const text = customary === undefined ? example.text : others.length === 0 ? own.doubtful : undefined;
    if (text !== undefined) {
      const reason = others.length > 0 ? `, as ${quoted(header.headings[others[0][0]] ?? '')} suggests` : '';
      grid.warnings.add(
        `In ${quoted(header.headings[column])}, ${quoted(text)} was read as ${this.meaning(text, side)}${reason}. To be sure, give ${this.notation.settings[side]}.`,
      );
    }
    return side;
  }

  private async surveyColumns(): Promise<Map<number, Evidence>> {
    const survey = new Map(this.columns.map((column) => [column, new Evidence(this.notation, column)]));
    for await (const rows of this.body.dataRows()) for (const evidence of survey.values()) evidence.add(rows);
    return survey;
  }

  /** The columns that nobody asked for, where their first rows are all in this notation and of one mind. */
  private bystanders(): [number, Evidence][] {
    const { head, header } = this.body;
    const last = Math.min(head.count, header.row + 4 * HEAD_ROWS);
    return [...header.headings.keys()]
      .filter((column) => !this.columns.includes(column) && !this.labels.includes(column))
      .map((column): [number, Evidence] => [
        column,
        new Evidence(this.notation, column).add(head, header.row + 1, last),
      ])
      .filter(
        ([, { side, votes, unreadable }]) => side !== undefined && Math.min(...votes) + unreadable === 0,
      );
  }

  private meaning(text: string, side: Side): string {
    return this.notation.show(this.notation.parse(text)!.values[side]);
  }

  private question(column: number, { text, line }: Example): InputError {
    const [first, second] = ([0, 1] as const).map(
      (side) => `${this.notation.settings[side]} for ${this.meaning(text, side)}`,
    );
    return new InputError({
      place: this.body.place(line, column),
      message: `${quoted(text)} can be read in two ways, and the file does not settle which. Beside the file's name, give ${first}, or ${second}.`,
    });
  }
}
