// Columns that say which claim, or which vehicle, a row is about.
import { labelKey } from '../core/label.js';

/** What is typed where the number is not known yet. Rows that share one have nothing in common. */
export const isPlaceholder = (label: string): boolean =>
  /^([-?.*x0 ]*|tb[acd]|n\/?[ak]|nil|none|null|nan|unknown|pending|various|new|not known)$/i.test(label);

/** A heading without its case, accents, spaces and punctuation. */
export const headingKey = (heading: string): string =>
  labelKey(heading)
    .replace('#', 'no')
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** For each row, the first that has the same code in every column. A row with no `identity` is its own. */
export function firstRows(identity: ArrayLike<number>, ...others: ArrayLike<number | string>[]): Int32Array {
  const firsts = new Map<number | string, number>();
  const result = new Int32Array(identity.length);
  for (let row = 0; row < result.length; row++) {
    result[row] = row;
    if (identity[row] < 0) continue;
    let key: number | string = identity[row];
    for (const column of others) key = `${key}\0${column[row]}`;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, row);
    else result[row] = first;
  }
  return result;
}

/** The rows that are not the first of their group. */
export function laterRows(firsts: Int32Array): number[] {
  const rows = [];
  for (let row = 0; row < firsts.length; row++) if (firsts[row] !== row) rows.push(row);
  return rows;
}
