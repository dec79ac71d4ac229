import {
  formulaOf,
  onLine,
  valueOf,
  type Figure,
  type LineFormat,
  type WriteLine,
} from '../actuarial/formula.js';
import type { WorksheetLine } from './schema/quote.js';

/**
 * The lines of a quote, written as it is priced. Pricing takes it as optional and writes
 * `sheet?.money(…)`, so a batch that wants no worksheet builds none of the text.
 */
export class Worksheet {
  readonly lines: WorksheetLine[] = [];
  section: WorksheetLine['section'] = 'items';
  /** How often each figure has been stated. */
  private readonly statements: Map<string, number>;

  constructor(statements?: Map<string, number>) {
    this.statements = new Map(statements);
  }

  /** An empty sheet whose formulas can use the lines written so far. */
  branch(): Worksheet {
    return new Worksheet(this.statements);
  }

  begin(section: WorksheetLine['section']): void {
    this.section = section;
  }

  /** The id of a figure's latest line. A figure that a later step changes gets a line, and an id, for each. */
  latest(figure: string): string {
    const count = this.statements.get(figure) ?? 1;
    return count === 1 ? figure : `${figure}_${count}`;
  }

  /** Writes a figure with its own formula, and returns it under the line's id. */
  readonly line: WriteLine = (format, figure, label, given, note) => {
    this.state(figure, label, valueOf(given), format, formulaOf(given), note);
    return this.figure(figure, valueOf(given));
  };

  /** A figure that has been written, for use in a later formula. */
  figure(figure: string, value: number): Figure {
    return onLine(this.latest(figure), value);
  }

  money(figure: string, label: string, value: number, formula?: string, note?: string): void {
    this.state(figure, label, value, 'money', formula, note);
  }

  number(figure: string, label: string, value: number, formula?: string, note?: string): void {
    this.state(figure, label, value, 'number', formula, note);
  }

  factor(figure: string, label: string, value: number, formula?: string, note?: string): void {
    this.state(figure, label, value, 'factor', formula, note);
  }

  percent(figure: string, label: string, value: number, formula?: string, note?: string): void {
    this.state(figure, label, value, 'percent', formula, note);
  }

  /** A line that is the product of its parts, and is stated once. Returns that product. */
  product(
    id: string,
    label: string,
    format: LineFormat,
    parts: NonNullable<WorksheetLine['parts']>,
    note?: string,
  ): number {
    const value = parts.reduce((product, part) => product * part.value, 1);
    this.lines.push({ id, section: this.section, label, value, format, parts, ...(note && { note }) });
    return value;
  }

  private state(
    figure: string,
    label: string,
    value: number,
    format: LineFormat,
    formula?: string,
    note?: string,
  ) {
    this.statements.set(figure, (this.statements.get(figure) ?? 0) + 1);
    const line: WorksheetLine = { id: this.latest(figure), section: this.section, label, value, format };
    if (formula !== undefined) line.formula = formula;
    if (note !== undefined) line.note = note;
    this.lines.push(line);
  }
}
