// Which columns of a Parquet file to decode.
import type { CodedValues, TypedCell } from './typed-rows.js';

/** Past this, the hashes would cost more memory than the choice saves. */
const MOST_ROWS = 20_000_000;

/**
 * The columns that are needed, and as few of the others as tell the rows apart: rows that differ only in
 * a column left undecoded would be reported as repeats. Usually the first column, an id, is enough.
 */
export function columnsToDecode(
  needed: number[],
  columnCount: number,
  rowCount: number,
  groupsOf: (column: number) => Iterable<CodedValues>,
): Set<number> {
  const all = Array.from({ length: columnCount }, (_, column) => column);
  if (needed.length === 0 || needed.length === columnCount || rowCount > MOST_ROWS) return new Set(all);
  const chosen = new Set(needed);
  if (onlyRises(groupsOf(0))) return chosen.add(0);
  // The last is that of a row of blanks, which no row may look like, or it would be passed over.
  const hashes = new Float64Array(rowCount + 1);
  for (const column of new Set([0, ...needed, ...all])) {
    chosen.add(column);
    let row = 0;
    for (const { values, codes } of groupsOf(column)) {
      for (let at = 0; at < codes.length; at++, row++)
        hashes[row] = mixed(hashes[row], values[codes[at]], column);
    }
    const isWorthTesting = column === 0 || !needed.includes(column) || column === needed.at(-1);
    if (isWorthTesting && allDiffer(hashes)) break;
  }
  return chosen;
}

/** Ids tend to be numbers in order, which proves them different with no hashing. */
function onlyRises(groups: Iterable<CodedValues>): boolean {
  let last = -Infinity;
  for (const { values, codes } of groups) {
    for (let row = 0; row < codes.length; row++) {
      const value = values[codes[row]];
      if (typeof value !== 'number' || value <= last) return false;
      last = value;
    }
  }
  return true;
}

function allDiffer(hashes: Float64Array): boolean {
  const sorted = hashes.toSorted();
  for (let at = 1; at < sorted.length; at++) if (sorted[at] === sorted[at - 1]) return false;
  return true;
}

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

function mixed(hash: number, value: TypedCell, column: number): number {
  if (value === undefined) return hash;
  let low = hash | 0;
  let high = (hash / 2 ** 32) | 0;
  const add = (word: number) => {
    low = Math.imul(low ^ word, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + word + low, 0x85ebca77);
    high ^= high >>> 13;
  };
  add(column + 1);
  if (typeof value !== 'string') {
    double[0] = typeof value === 'number' ? value : value.value;
    add(words[0]);
    add(words[1]);
  } else {
    const text = value.trim();
    if (text === '') return hash;
    for (let at = 0; at < text.length; at++) add(text.charCodeAt(at));
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
