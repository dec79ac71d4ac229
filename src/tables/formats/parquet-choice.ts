// Which columns of a Parquet file to decode.
import { DAY_MS } from '../../core/calendar.js';

/** Past this, the hashes would cost more memory than the choice saves. */
const MOST_ROWS = 20_000_000;

/**
 * The columns that are needed, and as few of the others as tell the rows apart: rows that differ only in
 * a column left undecoded would be reported as repeats. Usually the first column, an id, is enough.
 */
export async function columnsToDecode(
  needed: number[],
  columnCount: number,
  rowCount: number,
  groupsOf: (column: number) => AsyncIterable<unknown[]>,
): Promise<Set<number>> {
  const all = Array.from({ length: columnCount }, (_, column) => column);
  if (needed.length === 0 || needed.length === columnCount || rowCount > MOST_ROWS) return new Set(all);
  const chosen = new Set(needed);
  // The last is that of a row of blanks, which no row may look like, or it would be passed over.
  const hashes = new Float64Array(rowCount + 1);
  for (const column of new Set([0, ...needed, ...all])) {
    chosen.add(column);
    let row = 0;
    for await (const values of groupsOf(column)) {
      for (let at = 0; at < values.length; at++, row++) hashes[row] = mixed(hashes[row], values[at], column);
    }
    const isWorthTesting = column === 0 || !needed.includes(column) || column === needed.at(-1);
    if (isWorthTesting && hashes.toSorted().every((hash, at, sorted) => hash !== sorted[at + 1])) break;
  }
  return chosen;
}

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

function mixed(hash: number, value: unknown, column: number): number {
  if (value === null || value === undefined || Number.isNaN(value)) return hash;
  let [low, high] = [hash | 0, (hash / 2 ** 32) | 0];
  const add = (word: number) => {
    low = Math.imul(low ^ word, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + word + low, 0x85ebca77);
    high ^= high >>> 13;
  };
  add(column + 1);
  if (typeof value === 'number' || value instanceof Date) {
    // A date's cell keeps only its day.
    double[0] = value instanceof Date ? Math.floor(value.getTime() / DAY_MS) : value;
    add(words[0]);
    add(words[1]);
  } else {
    const text =
      typeof value === 'object' && !(value instanceof Uint8Array)
        ? ''
        : (value as string | bigint).toString().trim();
    if (text === '') return hash;
    for (let at = 0; at < text.length; at++) add(text.charCodeAt(at));
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
