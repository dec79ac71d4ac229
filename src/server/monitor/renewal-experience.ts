import { withOwnYears, type OwnYear } from '../../monitor/own-years.js';
import { renewalDraft } from '../../pricing/policy/renewal.js';
import { inForceAfter, type Timeline } from '../../pricing/policy/timeline.js';
import type { Risk } from '../../pricing/schema/risk.js';
import { listingsFor, listListings } from '../../store/claims/listings.js';
import { referenceNumber, type QuoteRecord } from '../../store/quotes/quotes.js';
import { scopeOf } from '../access/teams.js';
import type { Context } from '../context.js';
import { parentOf, timelineOf } from '../quotes/policy.js';
import { listingWarnings } from './bound-business.js';

/** The draft of a renewal with our own years in its experience, where a listing gives their claims. */
export async function renewalOnOwnClaims(
  context: Context,
  expiring: QuoteRecord,
  timeline: Timeline,
): Promise<{ risk?: Risk; warnings: string[] }> {
  const { service } = context;
  const { compiled, expiry } = timeline;
  const book = compiled.book.name;
  const listings = listingsFor(await listListings(service.db), book);
  // A tariff has its own rule for which years count.
  if (listings.length === 0 || compiled.perils.length === 0) return { warnings: [] };
  const held = await service.business.claimsOf(book, listings);
  const years: OwnYear[] = [];
  for (
    let policy: QuoteRecord | undefined = expiring;
    policy?.priced.quote.book.name === book;
    policy = await parentOf(service, policy)
  ) {
    years.push({
      timeline: policy === expiring ? timeline : await timelineOf(service, policy),
      claims: held.byPolicy.get(referenceNumber(policy.identity.reference)!) ?? [],
    });
  }
  const [draft, { asAt }] = [renewalDraft(inForceAfter(timeline), expiry), listings[0]];
  const { experience, warnings } = withOwnYears(draft.experience, years, asAt);
  if (!experience) return { warnings };
  if (asAt > service.today())
    warnings.push(
      `That listing is dated after today, so days that are still in the future may be counted as free of claims.`,
    );
  const aboutListing = listingWarnings(held);
  // Those warnings quote figures for every team's claims, which this caller may not see.
  if (aboutListing.length > 0 && scopeOf(context))
    warnings.push('That listing may lack some of the claims. Check them against the claims system.');
  else warnings.push(...aboutListing);
  return { risk: { ...draft, experience }, warnings };
}
