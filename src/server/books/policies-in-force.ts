// The risks of a book's bound policies, on the terms that they have on one day.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PolicyRisk } from '../../modelling/comparison/bound-business.js';
import { carriedForward } from '../../pricing/policy/terms-in-force.js';
import { cancellationOf, inForceOn } from '../../pricing/policy/timeline.js';
import type { Scope } from '../../store/access/teams.js';
import { readQuote } from '../../store/quotes/quotes.js';
import { matchingQuotes } from '../../store/quotes/search.js';
import type { Database } from '../../store/tables.js';
import { timelineOf, type QuoteRecords } from '../quotes/policy.js';

export interface InForceFilter {
  book: string;
  on: string;
  scope: Scope | undefined;
}

export interface PolicyInForceRisk extends PolicyRisk {
  id: string;
}

const PAGE = 500;

/** Policies whose term includes the day. Cancelled ones are included, as the cancellation may be dated later. */
export const policiesSpanning = (db: Database, { book, on, scope }: InForceFilter) =>
  matchingQuotes(db, { book, to: on, scope })
    .where('expiry', '>=', on)
    .where('kind', 'in', ['new', 'renewal'])
    .where('status', 'in', ['bound', 'cancelled']);

/**
 * Each risk has the changes up to that day, its share, and its discount; a target premium has become the
 * share of the book's premium that it came to. They come in order of id, which is random, so the first few
 * are a fair sample.
 */
export async function* policiesInForce(
  records: QuoteRecords,
  filter: InForceFilter,
): AsyncIterable<PolicyInForceRisk> {
  for (let after = ''; ;) {
    const rows = await policiesSpanning(records.db, filter)
      .select('id')
      .where('id', '>', after)
      .orderBy('id')
      .limit(PAGE)
      .execute();
    for (const { id } of rows) {
      // SQLite answers on this thread, and would otherwise hold up every other request.
      await nextTurn();
      const policy = await readQuote(records.db, id);
      const timeline = await timelineOf(records, policy);
      const cancelledFrom = cancellationOf(timeline)?.movement.effective;
      if (cancelledFrom !== undefined && cancelledFrom <= filter.on) continue;
      const risk = carriedForward(inForceOn(timeline, filter.on));
      yield { id, reference: policy.identity.reference, currency: policy.priced.quote.currency, risk };
    }
    if (rows.length < PAGE) return;
    after = rows[rows.length - 1].id;
  }
}
