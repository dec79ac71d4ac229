import { labelKey } from '../../core/label.js';
import { COMMA, isDash, parseNumber, plainNumber, POINT } from '../columns/parse-number.js';
import { UNCALCULATED } from '../columns/parsed-cell.js';
import { Kind, type Rows } from '../rows.js';

/** A row's figures against the sums of the rows above it. */
export interface SumComparison {
  rows: number;
  agreeing: number;
  /** Zeros under figures. They are no part of `differing`: a sum of numbers saved as text is 0. */
  zeros: number;
  /** `gap` is a share of the row's figure. */
  differing: { column: number; text: string; sum: number; gap: number }[];
  /** Whether a figure agrees that is unlikely to do so by chance. */
  isUnlikelyByChance: boolean;
  /** Whether the first cell, or one of words, is blank though every row above fills it. */
  lacksLabel: boolean;
  startsBlank: boolean;
  /** How many of its cells hold something other than a figure. */
  words: number;
  /** Whether a label such as "North total" holds a value of the row above. */
  namesGroup(label: string): boolean;
}

interface ColumnSum {
  /** With a decimal point and with a decimal comma, since the column's mark is not yet known. */
  sums: [number, number];
  figures: number;
  filled: number;
  words: number;
}

/** A cell's value with each decimal mark; where only one can be meant, that value twice. */
function figureIn(rows: Rows, cell: number): readonly [number, number] | undefined {
  const { bytes, starts, ends, kinds, numbers } = rows.cells;
  if (kinds[cell] >= Kind.NUMBER)
    return kinds[cell] === Kind.NUMBER ? [numbers[cell], numbers[cell]] : undefined;
  const couldBeEither = bytes[ends[cell] - 4] === POINT || bytes[ends[cell] - 4] === COMMA;
  const plain = couldBeEither ? NaN : plainNumber(bytes, starts[cell], ends[cell], POINT);
  if (!Number.isNaN(plain)) return [plain, plain];
  const isWord = bytes[starts[cell]] > 0x39 && bytes[starts[cell]] < 0x7f && ends[cell] - starts[cell] < 4;
  const values = isWord ? undefined : parseNumber(rows.text(cell))?.values;
  return values && [values[0] || values[1] || 0, values[1] || values[0] || 0];
}

export class Sums {
  rows = 0;
  private columns: ColumnSum[] = [];
  private latest?: [Rows, number];

  /** The sums of these rows and of `earlier` ones together. */
  after(earlier: Sums): Sums {
    const both = new Sums();
    both.rows = this.rows + earlier.rows;
    both.latest = this.latest ?? earlier.latest;
    for (const { columns } of [earlier, this]) {
      columns.forEach(({ sums, figures, filled, words }, column) => {
        const sum = (both.columns[column] ??= { sums: [0, 0], figures: 0, filled: 0, words: 0 });
        sum.sums = [sum.sums[0] + sums[0], sum.sums[1] + sums[1]];
        sum.figures += figures;
        sum.filled += filled;
        sum.words += words;
      });
    }
    return both;
  }

  /** Adds a row to these sums and to `others`. */
  add(rows: Rows, row: number, others: Sums): void {
    for (let column = 0; column < rows.widths[row]; column++) {
      const cell = rows.cell(row, column);
      if (rows.isBlank(cell)) continue;
      const figure = figureIn(rows, cell);
      this.addCell(column, figure);
      others.addCell(column, figure);
    }
    this.rows++;
    others.rows++;
    this.latest = others.latest = [rows, row];
  }

  private addCell(column: number, figure: readonly [number, number] | undefined): void {
    const sum = (this.columns[column] ??= { sums: [0, 0], figures: 0, filled: 0, words: 0 });
    sum.filled++;
    if (!figure) sum.words++;
    else if (figure[0] !== 0) {
      sum.figures++;
      sum.sums[0] += figure[0];
      sum.sums[1] += figure[1];
    }
  }

  compare(rows: Rows, row: number): SumComparison {
    const { latest } = this;
    const first = this.columns.findIndex(Boolean);
    const result: SumComparison = {
      rows: this.rows,
      agreeing: 0,
      zeros: 0,
      differing: [],
      isUnlikelyByChance: false,
      lacksLabel: false,
      startsBlank: first >= 0 && rows.isBlank(rows.cell(row, first)),
      words: 0,
      namesGroup: (label) =>
        latest?.[0]
          .texts(latest[1])
          .some(
            (text) =>
              text &&
              labelKey(label).replace(/ ?(sub)?total:? ?/, '') === labelKey(text) &&
              labelKey(text) !== labelKey(label),
          ) ?? false,
    };
    this.columns.forEach(({ sums, figures, filled, words }, column) => {
      const cell = rows.cell(row, column);
      if (rows.isBlank(cell)) {
        result.lacksLabel ||= filled === this.rows && (column === first || words === filled);
        return;
      }
      // Totals are the formulas most often left uncalculated, and their values are not needed.
      const figure = rows.text(cell) === UNCALCULATED ? [0, 0] : figureIn(rows, cell);
      if (!figure && !isDash(rows.text(cell))) result.words++;
      if (figure?.[0] === 0 && figures > 0) result.zeros++;
      if (!figure?.[0] || figures === 0) return;
      const text = rows.text(cell);
      const gaps = figure.map((value, side) => Math.abs(value - sums[side]));
      const side = gaps[0] / Math.abs(figure[0]) <= gaps[1] / Math.abs(figure[1]) ? 0 : 1;
      if (gaps[side] <= roundingTolerance(figure[side], figures)) {
        result.agreeing++;
        result.isUnlikelyByChance ||=
          figures >= 4 ||
          (figures >= 3 && result.agreeing >= 2) ||
          (figures >= 2 && significantDigits(figure[side]) >= 3);
      } else {
        const gap = gaps[side] / Math.abs(figure[side]);
        result.differing.push({ column, text, sum: Number(sums[side].toPrecision(12)), gap });
      }
    });
    return result;
  }
}

const significantDigits = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length;

/** Rows shown rounded need not add up to their total exactly, but are never far from it. */
function roundingTolerance(total: number, figures: number): number {
  const lastPlace = 10 ** -(String(total).split('.')[1]?.length ?? 0);
  return Math.max(1e-9 * Math.abs(total), Math.min(lastPlace * Math.sqrt(figures), 1e-3 * Math.abs(total)));
}
