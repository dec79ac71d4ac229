import { InputError } from '../../core/errors.js';
import { counted } from '../../core/format.js';
import { listed } from '../../core/label.js';
import { rowsWhere } from './model-data.js';

export interface Rows {
  file: string;
  rowCount: number;
  place(row: number): string;
}

/** Throws if any row is faulty: it describes the first, and lists the next few. */
export function refuseRows(
  source: Rows,
  column: string,
  isFaulty: (row: number) => boolean,
  describe: (row: number) => string,
): void {
  let first = 0;
  while (first < source.rowCount && !isFaulty(first)) first++;
  if (first === source.rowCount) return;
  const others = rowsWhere(source.rowCount, isFaulty).subarray(1);
  const places = listed(Array.from(others.subarray(0, 5), (row) => source.place(row)));
  const more = others.length > 5 ? ', …' : '.';
  const also =
    others.length > 0 ? ` The same goes for ${counted(others.length, 'more row')}: ${places}${more}` : '';
  throw new InputError({
    file: source.file,
    place: `${source.place(first)}, column ${column}`,
    message: describe(first) + also,
  });
}
