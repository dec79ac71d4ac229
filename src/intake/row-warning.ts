import { counted } from '../core/format.js';
import type { Table } from '../tables/table.js';

export type PlacedRows = Pick<Table, 'file' | 'rowCount' | 'place'>;

/** A warning that names the first few rows where `applies`, if there are any. */
export function rowsWarning(table: PlacedRows, applies: (row: number) => boolean, finding: string): string[] {
  const rows: number[] = [];
  for (let row = 0; row < table.rowCount; row++) if (applies(row)) rows.push(row);
  if (rows.length === 0) return [];
  const places = rows.slice(0, 3).map((row) => table.place(row));
  return [
    `${table.file}: on ${counted(rows.length, 'row')} (${places.join('; ')}${rows.length > 3 ? '; …' : ''}) ${finding}`,
  ];
}
