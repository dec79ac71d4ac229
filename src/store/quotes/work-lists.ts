// The quotes and policies that are waiting for someone.
import { sql } from 'kysely';
import { dayNumber, isoDate } from '../../core/calendar.js';
import type { QuoteSummary } from '../records/quote.js';
import type { Database } from '../tables.js';
import { matchingQuotes, toSummary, type QuoteFilter } from './search.js';

export const MOST_IN_A_LIST = 100;
const RENEWAL_DAYS = { ahead: 90, overdue: 30 };

type Whose = Pick<QuoteFilter, 'owner' | 'scope'>;

/** Drafts that an approver returned, and that have not been touched since. */
export async function sentBack(db: Database, whose: Whose): Promise<QuoteSummary[]> {
  // Quotation marks within a note are escaped, so only the key can match.
  const wasSentBack = sql<boolean>`exists (select 1 from revisions where revisions.quote_id = quotes.id
    and revisions.revision = quotes.revision and revisions.state like '%"action":"send-back"%')`;
  const query = matchingQuotes(db, { ...whose, status: 'draft' })
    .selectAll()
    .where(wasSentBack);
  return (await query.orderBy('inception').limit(MOST_IN_A_LIST).execute()).map(toSummary);
}

/** Policies near their expiry, whose renewal has not been bound, declined or lost. */
export async function renewing(db: Database, whose: Whose, today: string): Promise<QuoteSummary[]> {
  const after = (days: number) => isoDate(dayNumber(today) + days);
  const renewals = sql`select 1 from quotes as renewal where renewal.parent = quotes.id and renewal.kind = 'renewal'`;
  const rows = await matchingQuotes(db, { ...whose, status: 'bound' })
    .selectAll()
    .where('kind', 'in', ['new', 'renewal'])
    .where('expiry', '>=', after(-RENEWAL_DAYS.overdue))
    .where('expiry', '<=', after(RENEWAL_DAYS.ahead))
    .where(sql<boolean>`not exists (${renewals} and renewal.status in ('bound', 'cancelled'))`)
    .where(
      sql<boolean>`(not exists (${renewals}) or exists (${renewals} and renewal.status not in ('declined', 'lapsed')))`,
    )
    .orderBy('expiry')
    .limit(MOST_IN_A_LIST)
    .execute();
  return rows.map(toSummary);
}
