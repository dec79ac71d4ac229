import { isoDate } from '../core/calendar.js';

/** What a cell holds. Text is a range of bytes; the kinds from NUMBER on are in `numbers`. */
export const Kind = { TEXT: 0, DOUBLED_QUOTES: 1, NUMBER: 2, DATE: 3, MERGED_NUMBER: 4 } as const;

/** The cells of a batch, in reading order. Cell 0 is an empty one that stands for all that are absent. */
export interface Cells {
  /** UTF-8. */
  bytes: Buffer;
  starts: Int32Array;
  ends: Int32Array;
  kinds: Uint8Array;
  numbers: Float64Array;
  /** By cell, the currency that a workbook's format shows beside its number. */
  currencies?: Map<number, string>;
}

/** A batch of a file's rows. Cells stay as bytes, so that a large file makes no string for each. */
export class Rows {
  readonly count: number;

  constructor(
    readonly cells: Cells,
    readonly firstCells: Int32Array,
    readonly widths: Int32Array,
    /** The line of the file, or row of the sheet, on which each starts. */
    readonly lines: Int32Array,
  ) {
    this.count = lines.length;
  }

  /** Whether these are lines of a text file, whose cells have no types. */
  get isText(): boolean {
    return this.cells.numbers.length === 0;
  }

  cell(row: number, column: number): number {
    return column < this.widths[row] ? this.firstCells[row] + column : 0;
  }

  text(cell: number): string {
    const { bytes, starts, ends, kinds, numbers } = this.cells;
    const kind = kinds[cell];
    if (kind === Kind.DATE) return isoDate(numbers[cell]);
    if (kind >= Kind.NUMBER) return numberText(numbers[cell]);
    const text = bytes.toString('utf8', starts[cell], ends[cell]).trim();
    return kind === Kind.DOUBLED_QUOTES ? text.replaceAll('""', '"') : text;
  }

  texts(row: number): string[] {
    return Array.from({ length: this.widths[row] }, (_, column) => this.text(this.cell(row, column)));
  }

  isBlank(cell: number): boolean {
    const { bytes, starts, ends, kinds } = this.cells;
    if (kinds[cell] >= Kind.NUMBER) return false;
    if (starts[cell] === ends[cell]) return true;
    const first = bytes[starts[cell]];
    return (first <= 0x20 || first >= 0x7f) && this.text(cell) === '';
  }

  /** Whether a row holds nothing from `column` on. */
  isBlankFrom(row: number, column: number): boolean {
    for (let at = column; at < this.widths[row]; at++) if (!this.isBlank(this.cell(row, at))) return false;
    return true;
  }

  filter(keeps: (row: number) => boolean): Rows {
    let row = 0;
    while (row < this.count && keeps(row)) row++;
    if (row === this.count) return this;
    const kept = Array.from({ length: row }, (_, earlier) => earlier);
    while (++row < this.count) if (keeps(row)) kept.push(row);
    const positions = new Int32Array(kept);
    const pick = (values: Int32Array) => positions.map((at) => values[at]);
    return new Rows(this.cells, pick(this.firstCells), pick(this.widths), pick(this.lines));
  }

  /** A copy that outlives the batch. */
  detached(): Rows {
    const { cells, firstCells, widths, lines, count } = this;
    const end = firstCells[count - 1] + widths[count - 1];
    const [starts, ends, kinds] = [
      cells.starts.slice(0, end),
      cells.ends.slice(0, end),
      cells.kinds.slice(0, end),
    ];
    const copy = { ...cells, bytes: Buffer.from(cells.bytes), starts, ends, kinds };
    return new Rows(copy, firstCells.slice(), widths.slice(), lines.slice());
  }

  withoutBlankRows(): Rows {
    return this.filter((row) => !this.isBlankFrom(row, 0));
  }
}

/** As a spreadsheet shows it: 0.1 + 0.2 is the label 0.3. */
const numberText = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));

/** A table in a file, whatever the format. */
export interface Grid {
  /** Every sheet of a workbook, and the one that is read. */
  sheets?: string[];
  sheet?: string;
  /** The sheets, and the rows of this one, that a person does not see on opening it. */
  hidden?: { sheets: string[]; lines: number[] };
  /** The other sheets that may hold more of the table. `otherTable` has the columns of one that does not. */
  likeSheets?(otherTable?: string[]): Promise<string[]>;
  /** The text of a web page that stands outside its tables. */
  titles?: string[];
  /** Of a text file; empty if it has a single column. */
  delimiter?: string;
  /** A Parquet file declares its headings, which come as line 0. */
  declaresHeader?: boolean;
  /** The day on which a workbook's date serials are zero, if not the usual one. */
  epoch?: number;
  /** May grow as the file is read. */
  warnings: Set<string>;
  place(line: number): string;
  /**
   * The rows that are not blank, from the top each time that it is called. No batch is empty, and each
   * may be overwritten by the next.
   */
  batches(): AsyncIterable<Rows> | Iterable<Rows>;
}
