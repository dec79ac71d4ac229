import { sql, type SelectQueryBuilder } from 'kysely';
import type { Tables } from './tables.js';

export interface PageRequest {
  limit?: number;
  cursor?: number;
}

export interface Page<Item> {
  items: Item[];
  next: number | null;
}

/** Newest first. The cursor is a row's number, so rows added meanwhile move no page. */
export async function readPage<Table extends keyof Tables, Row extends { seq: number }, Item>(
  query: SelectQueryBuilder<Tables, Table, Row>,
  { limit = 50, cursor }: PageRequest,
  toItem: (row: Row) => Item,
): Promise<Page<Item>> {
  const rest = cursor === undefined ? query : query.where(sql<boolean>`seq < ${cursor}`);
  const rows = (await rest
    .orderBy(sql`seq`, 'desc')
    .limit(limit + 1)
    .execute()) as Row[];
  return { items: rows.slice(0, limit).map(toItem), next: rows.length > limit ? rows[limit - 1].seq : null };
}
