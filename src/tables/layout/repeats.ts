import { GrowableArray } from '../columns/growable-array.js';
import { Kind, type Rows } from '../rows.js';

/** Counts the rows that repeat an earlier one exactly, from a 53-bit hash of each. */
export class Repeats {
  private readonly hashes = new GrowableArray(Float64Array);
  /** How many rows there have been. */
  seen = 0;

  /** Past `most` rows it stops counting, and so stops growing. */
  constructor(private readonly most: number) {}

  add(rows: Rows): void {
    if ((this.seen += rows.count) > this.most) return;
    const hashes = this.hashes.extend(rows.count);
    const hash = rows.isText ? lineHasher(rows) : cellsHasher(rows);
    for (let row = 0; row < rows.count; row++) hashes[row] = hash(row);
  }

  warnings(): string[] {
    if (this.seen > this.most) return [];
    const sorted = this.hashes.all().sort();
    let count = 0;
    for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) count++;
    if (count === 0) return [];
    return [
      count === 1
        ? '1 row repeats an earlier one exactly. It was kept.'
        : `${count} rows repeat earlier ones exactly. They were kept.`,
    ];
  }
}

const viewOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  new DataView(buffer, byteOffset, byteLength);

function lineHasher({ cells: { bytes, starts, ends }, firstCells, widths }: Rows) {
  const view = viewOf(bytes);
  return (row: number) => hashOf(view, starts[firstCells[row]], ends[firstCells[row] + widths[row] - 1]);
}

function cellsHasher({ cells: { bytes, starts, ends, kinds, numbers }, firstCells, widths }: Rows) {
  const text = viewOf(bytes);
  const values = numbers.slice();
  for (let cell = 0; cell < values.length; cell++)
    if (kinds[cell] < Kind.NUMBER && starts[cell] < ends[cell])
      values[cell] = hashOf(text, starts[cell], ends[cell]);
  const view = viewOf(values);
  return (row: number) => hashOf(view, 8 * firstCells[row], 8 * (firstCells[row] + widths[row]));
}

function hashOf(view: DataView, start: number, end: number): number {
  let low = end - start;
  let high = 0x2f6b1a93;
  for (let at = start; at < end;) {
    const isWord = at + 4 <= end;
    const word = isWord ? view.getInt32(at, true) : view.getUint8(at);
    at += isWord ? 4 : 1;
    low = Math.imul(low ^ word, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + word + low, 0x85ebca77);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
