// Every column that is at fault, so that a file need not be fixed one run at a time.
import { InputError, type Fault } from '../../../core/errors.js';
import { counted } from '../../../core/format.js';
import { groupBy } from '../../../core/group-by.js';
import { columnKey } from '../../../core/label.js';
import { LIMITS } from '../../../core/limits.js';
import type { Folder } from '../../../tables/folder.js';
import { stacked } from '../../../tables/parts.js';
import { readTable, streamTable } from '../../../tables/read.js';
import type { ColumnRequest, ReadOptions, Table, TableSource } from '../../../tables/table.js';

/** The table with its `badRows`. Only a file that has some is read twice. */
export async function readWithBadRows(
  source: TableSource,
  columns: ColumnRequest[],
  folder: Folder,
  options: ReadOptions,
): Promise<Table> {
  try {
    return await readTable(source, columns, folder, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const parts: Table[] = [];
    const badRows: Table['badRows'] = new Map();
    let rowCount = 0;
    try {
      for await (const part of streamTable(source, columns, folder, { ...options, keepBadRows: true })) {
        for (const [row, faults] of part.badRows) badRows.set(rowCount + row, faults);
        rowCount += part.rowCount;
        parts.push(part);
      }
    } catch (later) {
      throw later instanceof InputError ? error : later;
    }
    if (badRows.size === 0) throw error;
    return { ...stacked(parts), badRows };
  }
}

/** As a `columnKey`; empty for a fault of the whole row. */
export const columnOfFault = ({ place = '' }: Fault): string =>
  columnKey(/, column (.*)$/s.exec(place)?.[1] ?? '');

/** The first few in each column, in the file's order. */
export function firstInEachColumn(badRows: Table['badRows']): Fault[] {
  const all = [...badRows].sort(([a], [b]) => a - b).flatMap(([, faults]) => faults);
  if (all.length <= LIMITS.faults) return all;
  const columns = [...groupBy(all, columnOfFault).values()];
  const most = Math.max(1, Math.floor(LIMITS.faults / columns.length));
  return columns.flatMap((faults) =>
    faults.slice(0, most).map((fault, at) => {
      const more = at === most - 1 ? faults.length - most : 0;
      return more > 0
        ? {
            ...fault,
            message: `${fault.message} There ${more > 1 ? 'are' : 'is'} ${counted(more, 'more', 'more')} to fix.`,
          }
        : fault;
    }),
  );
}

/** The faults that some checks find, each going ahead whatever the others found. */
export function faultsOf(...checks: (() => unknown)[]): Fault[] {
  return checks.flatMap((check) => {
    try {
      check();
      return [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.faults;
    }
  });
}

export function refuse(faults: Fault[]): void {
  if (faults.length > 0) throw new InputError(faults);
}
