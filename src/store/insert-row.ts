// Building a query costs more than running it, so the inserts that every quote makes are built once.
import type { CompiledQuery, Insertable } from 'kysely';
import { isPostgres } from './database.js';
import type { Database, Tables } from './tables.js';

const built = new Map<string, CompiledQuery>();

/** Inserts plain values, and returns the new row's `seq`. */
export async function insertRow<Table extends 'quotes' | 'pricings' | 'revisions' | 'audit'>(
  tx: Database,
  table: Table,
  row: Insertable<Tables[Table]>,
): Promise<number> {
  const columns = Object.keys(row);
  // SQLite reports the number of every insert, and reading it as a row is slower.
  const returnsRow = isPostgres(tx);
  const key = `${returnsRow} ${table} ${columns.join()}`;
  let query = built.get(key);
  if (!query) {
    const insert = tx
      .insertInto(table)
      .values(Object.fromEntries(columns.map((name) => [name, ''])) as never);
    built.set(key, (query = (returnsRow ? insert.returning('seq' as never) : insert).compile()));
  }
  const { rows, insertId } = await tx.executeQuery<{ seq: number }>({
    ...query,
    parameters: Object.values(row),
  });
  return returnsRow ? rows[0].seq : Number(insertId);
}
