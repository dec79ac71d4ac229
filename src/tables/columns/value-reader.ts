import { isoDate } from '../../core/calendar.js';
import { counted } from '../../core/format.js';
import { quoted } from '../../core/label.js';
import { Kind, type Rows } from '../rows.js';
import type { ColumnRequest } from '../table.js';
import type { Conventions } from './convention.js';
import type { CurrencyCheck } from './currency-check.js';
import type { Notation } from './notation.js';
import { isDash } from './parse-number.js';
import {
  BLANK,
  spreadsheetError,
  unwrapped,
  type ParsedCell,
  type Report,
  type Side,
} from './parsed-cell.js';

const MISSING = /^(n\/?a|nan|null|none|\\N|\.)$/i;
const UNSETTLED = Symbol('The value depends on a convention that is not known yet.');

/** Reads a column of numbers or of dates, a batch at a time. */
export class ValueReader {
  private readonly notation: Notation;
  private side?: Side;
  private shortYear?: string;
  private readonly seen = {
    dashes: 0,
    missing: 0,
    open: 0,
    contrary: 0,
    proofs: 0,
    stored: 0,
    storedLate: 0,
  };

  constructor(
    private readonly request: ColumnRequest,
    private readonly column: number,
    private readonly conventions: Conventions,
    private readonly currencies: CurrencyCheck | undefined,
  ) {
    this.notation = conventions.notation;
    this.side = this.notation.given;
  }

  async read(rows: Rows, values: Float64Array, report: Report): Promise<void> {
    const stopped = this.fill(values, rows, 0, report);
    if (stopped < rows.count) {
      this.side = await this.conventions.settle(this.column, rows);
      this.fill(values, rows, stopped, report);
    }
    if (this.notation.type === 'date' && !rows.isText) this.countStoredDates(rows);
    if (this.notation.type === 'number') this.checkFormats(rows, report);
  }

  private checkFormats(rows: Rows, report: Report): void {
    const { currencies, numbers } = rows.cells;
    for (let row = 0; currencies && row < rows.count; row++) {
      const cell = rows.cell(row, this.column);
      const mark = currencies.get(cell);
      // Nothing is the same in every currency.
      if (mark === undefined || numbers[cell] === 0) continue;
      const subject = () => `${rows.text(cell)}, formatted with ${quoted(mark)},`;
      const problem = this.currencies?.problem(mark, this.request, subject);
      if (problem) report(row, problem);
    }
  }

  /** Stops, and returns the row, where it cannot go on without the column's convention. */
  private fill(values: Float64Array, rows: Rows, from: number, report: Report): number {
    const { notation, column } = this;
    const side = this.request.ungrouped ? undefined : this.side;
    for (let row = from; row < rows.count; row++) {
      const cell = rows.cell(row, column);
      const value = notation.quick(rows.cells, cell, side);
      values[row] = value;
      if (!Number.isNaN(value)) continue;
      const outcome = this.interpret(rows, cell);
      if (outcome === UNSETTLED) return row;
      if (typeof outcome === 'string') report(row, outcome);
      else values[row] = outcome;
    }
    return rows.count;
  }

  /** A value, NaN for an allowed blank, or a fault. */
  private interpret(rows: Rows, cell: number): number | string | typeof UNSETTLED {
    const { allowBlank, dashIsBlank, type } = this.request;
    if (rows.isBlank(cell)) return allowBlank ? NaN : BLANK;
    const text = unwrapped(rows.text(cell));
    if (rows.cells.kinds[cell] === Kind.MERGED_NUMBER) {
      return `The figure ${text} is merged over several rows. Unmerge it, and give each row its own.`;
    }
    const parsed = this.notation.parse(text);
    if (parsed) return this.choose(parsed, text);
    const dash = isDash(text);
    if (dash && type === 'number' && !dashIsBlank) {
      this.seen.dashes++;
      return 0;
    }
    if (allowBlank && (dash || MISSING.test(text))) {
      this.seen.missing += Number(!dash);
      return NaN;
    }
    return spreadsheetError(text) ?? `${quoted(text)} is not ${this.notation.expected}.`;
  }

  private choose(
    { values, currency, hasShortYear }: ParsedCell,
    text: string,
  ): number | string | typeof UNSETTLED {
    const problem = currency && this.currencies?.problem(currency, this.request, () => quoted(text));
    if (problem) return problem;
    if (values[0] === values[1]) return values[0];
    const isOpen = !values.some(Number.isNaN);
    // Of a ratio's two readings, the one with a decimal mark is the smaller.
    if (this.request.ungrouped)
      return values[Math.abs(values[0]) < Math.abs(values[1]) || Number.isNaN(values[1]) ? 0 : 1];
    if (this.side === undefined) return UNSETTLED;
    const value = values[this.side];
    if (Number.isNaN(value)) {
      this.seen.contrary++;
      const { conventions, settings, given } = this.notation;
      const rule =
        given === undefined ? `the column has ${conventions[this.side]}` : `${settings[given]} is given`;
      return `${quoted(text)} has ${conventions[1 - this.side]}, but ${rule}. Write the whole column one way.`;
    }
    this.seen[isOpen ? 'open' : 'proofs']++;
    if (hasShortYear) this.shortYear ??= `${quoted(text)} was read as ${isoDate(value)}`;
    return value;
  }

  private countStoredDates(rows: Rows): void {
    const { kinds, numbers } = rows.cells;
    for (let row = 0; row < rows.count && this.seen.storedLate === 0; row++) {
      const cell = rows.cell(row, this.column);
      if (kinds[cell] !== Kind.DATE) continue;
      this.seen.stored++;
      if (Number(isoDate(numbers[cell]).slice(-2)) > 12) this.seen.storedLate++;
    }
  }

  warnings(): string[] {
    const { dashes, missing, open, contrary, proofs, stored, storedLate } = this.seen;
    // A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.
    const isHalfConverted = stored > 1 && storedLate === 0 && proofs > 0 && open === 0;
    const findings = [
      dashes > 0 && `a dash was read as zero in ${counted(dashes, 'cell')}.`,
      missing > 0 && `a word such as NA was read as a blank in ${counted(missing, 'cell')}.`,
      contrary > 0 &&
        open > 0 &&
        `two conventions are mixed. Check the ${counted(open, 'cell')} that could be either, read with ${this.notation.conventions[this.side ?? 0]}.`,
      this.shortYear && `years have two digits: ${this.shortYear}.`,
      isHalfConverted &&
        'dates after the 12th are text and the others are not, so a spreadsheet may have swapped their day and month. Check them against the source.',
    ];
    return findings.flatMap((finding) => (finding ? `In ${quoted(this.request.name)}, ${finding}` : []));
  }
}
