import type { Factor, RateBook } from '../../book/schema/rate-book.js';
import { mapValues } from '../../core/records.js';

/**
 * The part of a book that gives a technical premium, for pricing past policies. They may lack the tariff's
 * factors, or lie outside today's bounds. Tables stay, since a derived factor may read one.
 */
export function costModelOf(book: RateBook): RateBook {
  const { tariff, pricing, referrals, factors } = book;
  return {
    ...book,
    factors: mapValues(factors, (factor) => ({ ...factor, min: undefined, max: undefined }) as Factor),
    tariff: tariff?.tables && { tables: tariff.tables },
    pricing: pricing && { ...pricing, charges: undefined },
    // A rule may read a step.
    referrals: tariff?.steps ? undefined : referrals,
  };
}
