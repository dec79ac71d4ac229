import { withOwnYears, type OwnYear } from '../../monitor/own-years.js';
import { renewalDraft } from '../../pricing/policy/renewal.js';
import { inForceAfter, type Timeline } from '../../pricing/policy/timeline.js';
import type { Risk } from '../../pricing/schema/risk.js';
import { listingsFor, listListings, readClaims } from '../../store/claims/listings.js';
import { referenceNumber, type QuoteRecord } from '../../store/quotes.js';
import { parentOf, timelineOf, type QuoteRecords } from '../quotes/policy.js';

/** The draft of a renewal with our own years in its experience, where a listing gives their claims. */
export async function renewalOnOwnClaims(
  records: QuoteRecords,
  expiring: QuoteRecord,
  timeline: Timeline,
): Promise<Risk | undefined> {
  const { compiled, expiry } = timeline;
  const book = compiled.book.name;
  const listings = listingsFor(await listListings(records.db), book);
  // A tariff has its own rule for which years count.
  if (listings.length === 0 || compiled.perils.length === 0) return undefined;
  const years: OwnYear[] = [];
  for (
    let policy: QuoteRecord | undefined = expiring;
    policy?.priced.quote.book.name === book;
    policy = await parentOf(records, policy)
  ) {
    const number = referenceNumber(policy.identity.reference)!;
    const { claims } = await readClaims(records.db, listings, book, number);
    years.push({
      timeline: policy === expiring ? timeline : await timelineOf(records, policy),
      claims: claims.filter((claim) => claim.policy === number),
    });
  }
  const draft = renewalDraft(inForceAfter(timeline), expiry);
  const experience = withOwnYears(draft.experience, years, listings[0].asAt);
  return experience && { ...draft, experience };
}
