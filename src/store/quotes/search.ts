import { sql, type Selectable } from 'kysely';
import { toMajor } from '../../actuarial/money.js';
import { inScope, type Scope } from '../access/teams.js';
import { readSearchPage, searchFinds, sortColumn, type Page, type PageRequest } from '../paging.js';
import {
  isMovement,
  type QuoteKind,
  type QuoteOrder,
  type QuoteStatus,
  type QuoteSummary,
} from '../records/quote.js';
import type { Database, Tables } from '../tables.js';
import { columnDigits } from './column-digits.js';
import { referenceNumber, toIdentity } from './quotes.js';

export interface QuoteFilter {
  search?: string;
  status?: QuoteStatus;
  kind?: QuoteKind;
  book?: string;
  underwriter?: string;
  owner?: string;
  team?: string;
  parent?: string;
  from?: string;
  to?: string;
  scope: Scope | undefined;
}

export function matchingQuotes(
  db: Database,
  { search, from, to, status, kind, book, underwriter, owner, team, parent, scope }: QuoteFilter,
) {
  let query = db
    .selectFrom('quotes')
    .where((row) => row.and({ status, kind, book, underwriter, owner, team, parent }))
    .where(inScope(scope));
  if (from !== undefined) query = query.where('inception', '>=', from);
  if (to !== undefined) query = query.where('inception', '<=', to);
  if (search === undefined) return query;

  const text = search.trim();
  const seq = referenceNumber(text) ?? referenceNumber(`Q-${text}`) ?? 0;
  return query.where((row) => row.or([searchFinds(search), row('seq', '=', seq), row('id', '=', text)]));
}

export const toSummary = (row: Selectable<Tables['quotes']>): QuoteSummary => ({
  ...toIdentity(row),
  revision: row.revision,
  status: row.status,
  updatedAt: row.updatedAt,
  account: row.account,
  broker: row.broker,
  book: { name: row.book, version: row.bookVersion },
  currency: row.currency,
  inception: row.inception,
  expiry: row.expiry,
  quoted: toMajor(row.quoted, columnDigits(row.currency)),
  adequacy: !isMovement(row.kind) && row.technical > 0 ? row.quoted / row.technical : null,
});

function sortValue(sort: QuoteOrder) {
  if (sort === 'adequacy')
    return sql`case when technical > 0 and kind in ('new', 'renewal') then quoted / technical end`;
  return sortColumn(sort);
}

export function searchQuotes(
  db: Database,
  request: QuoteFilter & PageRequest & { sort?: QuoteOrder; order?: 'asc' | 'desc' },
): Promise<Page<QuoteSummary>> {
  const query = matchingQuotes(db, request).selectAll();
  return readSearchPage(query, request.sort && sortValue(request.sort), request, toSummary);
}

export async function expiredOffers(db: Database, today: string): Promise<string[]> {
  const rows = await matchingQuotes(db, { status: 'offered', scope: undefined })
    .select('id')
    .where('validUntil', '<', today)
    .execute();
  return rows.map(({ id }) => id);
}

/** Every revision that was priced, oldest first. */
export async function* allPricedRevisions(
  db: Database,
): AsyncIterable<{ quoteId: string; revision: number }> {
  for (let after = 0; ;) {
    const rows = await db
      .selectFrom('pricings')
      .select(['seq', 'quoteId', 'revision'])
      .where('seq', '>', after)
      .orderBy('seq')
      .limit(1000)
      .execute();
    if (rows.length === 0) return;
    yield* rows;
    after = rows[rows.length - 1].seq;
  }
}
