import { Kind, Rows, type Cells } from '../rows.js';

/** A cell of a workbook or a Parquet file. */
export type TypedCell =
  | string
  | number
  | undefined
  | { kind: typeof Kind.DATE | typeof Kind.MERGED_NUMBER; value: number }
  | { kind: typeof Kind.NUMBER; value: number; currency: string };

/** A column in which row `n` holds `values[codes[n]]`. */
export interface CodedValues {
  values: TypedCell[];
  codes: Int32Array;
}

export const BATCH_ROWS = 4096;

/** Collects the cells of a batch, in any order. Each distinct text is stored once. */
class CellWriter {
  private readonly cells: Omit<Cells, 'bytes'>;
  private readonly firstUses = new Map<string, number>();
  private length = 0;

  constructor(count: number) {
    const size = count + 1;
    const [starts, ends] = [new Int32Array(size), new Int32Array(size)];
    this.cells = { starts, ends, kinds: new Uint8Array(size), numbers: new Float64Array(size) };
  }

  set(cell: number, value: TypedCell): void {
    const { starts, ends, kinds, numbers } = this.cells;
    if (typeof value === 'number') {
      kinds[cell] = Kind.NUMBER;
      numbers[cell] = value;
    } else if (typeof value === 'string') {
      const earlier = this.firstUses.get(value);
      if (earlier === undefined) this.firstUses.set(value, cell);
      starts[cell] = earlier === undefined ? this.length : starts[earlier];
      ends[cell] = earlier === undefined ? (this.length += Buffer.byteLength(value)) : ends[earlier];
    } else if (value !== undefined) {
      kinds[cell] = value.kind;
      numbers[cell] = value.value;
      if (value.kind === Kind.NUMBER) (this.cells.currencies ??= new Map()).set(cell, value.currency);
    }
  }

  rows(widths: Int32Array, lines: Int32Array): Rows {
    const bytes = Buffer.from([...this.firstUses.keys()].map(wellFormed).join(''));
    const firstCells = new Int32Array(widths.length).fill(1);
    for (let row = 1; row < widths.length; row++) firstCells[row] = firstCells[row - 1] + widths[row - 1];
    return new Rows({ bytes, ...this.cells }, firstCells, widths, lines).withoutBlankRows();
  }
}

/** Joined, half a surrogate pair at the end of one text could pair with the start of the next. */
const wellFormed = (text: string) => text.replace(/[\uD800-\uDBFF]$/, '\uFFFD');

export function typedRows(values: TypedCell[][], lines: number[]): Rows {
  const widths = Int32Array.from(values, (row) => row.length);
  const writer = new CellWriter(widths.reduce((sum, width) => sum + width, 0));
  let cell = 1;
  for (const row of values) for (let at = 0; at < row.length; at++) writer.set(cell++, row[at]);
  return writer.rows(widths, Int32Array.from(lines));
}

/** `count` rows from row `from` of some columns, numbered from `firstLine`. A missing column is blank. */
export function rowsOfColumns(
  columns: (CodedValues | undefined)[],
  { from, count, firstLine }: { from: number; count: number; firstLine: number },
): Rows {
  const width = columns.length;
  const writer = new CellWriter(count * width);
  columns.forEach((column, at) => {
    if (!column) return;
    const { values, codes } = column;
    for (let row = 0; row < count; row++) writer.set(1 + row * width + at, values[codes[from + row]]);
  });
  const lines = new Int32Array(count);
  for (let row = 0; row < count; row++) lines[row] = firstLine + row;
  return writer.rows(new Int32Array(count).fill(width), lines);
}
