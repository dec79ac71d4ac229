import { Kind, Rows } from '../rows.js';

/** A cell of a workbook or a Parquet file. */
export type TypedCell =
  | string
  | number
  | undefined
  | { kind: typeof Kind.DATE | typeof Kind.MERGED_NUMBER; value: number }
  | { kind: typeof Kind.NUMBER; value: number; currency: string };

export const BATCH_ROWS = 4096;

export function typedRows(values: TypedCell[][], lines: number[]): Rows {
  const size = values.reduce((sum, row) => sum + row.length, 1);
  const [starts, ends] = [new Int32Array(size), new Int32Array(size)];
  const [kinds, numbers] = [new Uint8Array(size), new Float64Array(size)];
  const firstCells = new Int32Array(values.length);
  const firstUses = new Map<string, number>();
  const currencies = new Map<number, string>();
  let [cell, length] = [1, 0];
  values.forEach((row, index) => {
    firstCells[index] = cell;
    for (let column = 0; column < row.length; column++, cell++) {
      const value = row[column];
      if (typeof value === 'string') {
        const earlier = firstUses.get(value);
        if (earlier === undefined) firstUses.set(value, cell);
        starts[cell] = earlier === undefined ? length : starts[earlier];
        ends[cell] = earlier === undefined ? (length += Buffer.byteLength(value)) : ends[earlier];
      } else if (value !== undefined) {
        kinds[cell] = typeof value === 'number' ? Kind.NUMBER : value.kind;
        numbers[cell] = typeof value === 'number' ? value : value.value;
        if (typeof value === 'object' && value.kind === Kind.NUMBER) currencies.set(cell, value.currency);
      }
    }
  });
  const bytes = Buffer.alloc(length);
  for (const [text, first] of firstUses) bytes.write(text, starts[first]);
  const widths = Int32Array.from(values, (row) => row.length);
  const cells = { bytes, starts, ends, kinds, numbers, ...(currencies.size > 0 && { currencies }) };
  return new Rows(cells, firstCells, widths, Int32Array.from(lines)).withoutBlankRows();
}
