import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import { labelKey } from '../core/label.js';
import type { Tables } from './tables.js';

export interface PageRequest {
  limit?: number;
  cursor?: number;
}

export interface Page<Item> {
  items: Item[];
  next: number | null;
}

/** In the order of some value, with blanks last. The cursor is then the number of rows before the page. */
async function readSortedPage<Table extends keyof Tables, Row, Item>(
  query: SelectQueryBuilder<Tables, Table, Row>,
  value: RawBuilder<unknown>,
  { limit = 50, cursor = 0, order = 'asc' }: PageRequest & { order?: 'asc' | 'desc' },
  toItem: (row: Row) => Item,
): Promise<Page<Item>> {
  const rows = (await query
    .orderBy(value, (by) => by[order]().nullsLast())
    .orderBy(sql`seq`, 'desc')
    .limit(limit + 1)
    .offset(cursor)
    .execute()) as Row[];
  return { items: rows.slice(0, limit).map(toItem), next: rows.length > limit ? cursor + limit : null };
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

/** A page in the order of `sortBy`, or without that newest first. */
export const readSearchPage = <Table extends keyof Tables, Row extends { seq: number }, Item>(
  query: SelectQueryBuilder<Tables, Table, Row>,
  sortBy: RawBuilder<unknown> | undefined,
  request: PageRequest & { order?: 'asc' | 'desc' },
  toItem: (row: Row) => Item,
): Promise<Page<Item>> =>
  sortBy ? readSortedPage(query, sortBy, request, toItem) : readPage(query, request, toItem);

/** Names sort without regard to case, and references by their number. */
export function sortColumn(key: string): RawBuilder<unknown> {
  if (['account', 'broker', 'client'].includes(key)) return sql`lower(${sql.ref(key)})`;
  return sql`${sql.ref(key === 'reference' ? 'seq' : key)}`;
}

/** The condition that a row's `search` column contains some text. */
export function searchFinds(text: string): RawBuilder<boolean> {
  const pattern = `%${labelKey(text).replace(/[!%_]/g, '!$&')}%`;
  return sql`search like ${pattern} escape '!'`;
}
