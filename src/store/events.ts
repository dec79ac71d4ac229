import { inScope, type Scope } from './access/teams.js';
import type { FeedEvent } from './records/audit.js';
import { Refusal } from './refusal.js';
import type { Database } from './tables.js';

export async function endOfFeed(db: Database): Promise<number> {
  const latest = await db
    .selectFrom('events')
    .select('seq')
    .orderBy('seq', 'desc')
    .limit(1)
    .executeTakeFirst();
  return latest?.seq ?? 0;
}

/** What has happened to quotes and books since the cursor `after`, in the order in which it was committed. */
export async function readFeed(
  db: Database,
  { after = 0, limit = 100 }: { after?: number; limit?: number },
  scope: Scope | undefined,
): Promise<{ items: FeedEvent[]; next: number; more: boolean }> {
  const end = await endOfFeed(db);
  if (after > end) {
    throw new Refusal(
      'conflict',
      `The feed ends at ${end}, before the cursor ${after}. The cursor is from another database, or this one was restored from an earlier backup.`,
    );
  }
  const rows = await db
    .selectFrom('events')
    .innerJoin('audit', 'audit.seq', 'events.auditSeq')
    .leftJoin('quotes', (join) =>
      join.onRef('quotes.id', '=', 'audit.subject').on('action', 'like', 'quote.%'),
    )
    .select(['events.seq', 'at', 'actor', 'action', 'subject', 'detail', 'kind', 'parent', 'currency'])
    .where('events.seq', '>', after)
    .where('events.seq', '<=', end)
    .where((row) =>
      row.or([row('action', 'like', 'book.%'), row('kind', 'is not', null).and(inScope(scope))]),
    )
    .orderBy('events.seq')
    .limit(limit + 1)
    .execute();
  const items = rows.slice(0, limit).map(({ seq, detail, kind, parent, currency, ...entry }) => ({
    id: seq,
    ...entry,
    ...(kind && currency && { quote: { kind, parent, currency } }),
    detail: JSON.parse(detail) as FeedEvent['detail'],
  }));
  const more = rows.length > limit;
  return { items, next: more ? items[limit - 1].id : end, more };
}
