import type { PolicyInForce } from '../../pricing/policy/terms-in-force.js';
import { readQuote, type QuoteRecord } from '../../store/quotes.js';
import type { Priced } from '../../store/records/quote.js';
import type { Service } from '../context.js';

export type QuoteRecords = Pick<Service, 'db' | 'bookCache'>;

/** A bound policy after its first `basis` movements, or after all of them. */
export async function policyInForce(
  { db, bookCache }: QuoteRecords,
  { state, priced }: QuoteRecord,
  basis?: number,
): Promise<PolicyInForce> {
  const movements = state.policy?.movements.slice(0, basis) ?? [];
  const termsOf = ({ risk, quote }: Priced) => ({ risk, premium: quote.premium });
  const terms = [termsOf(priced)];
  for (const { kind, quote } of movements) {
    if (kind === 'change') terms.push(termsOf((await readQuote(db, quote)).priced));
  }
  return {
    compiled: await bookCache(priced.quote.book),
    ...terms.at(-1)!,
    earlier: terms.slice(0, -1),
    expiry: priced.quote.expiry,
    bound: priced.quote.premium.quoted,
    movements,
  };
}

export const parentOf = async (
  { db }: QuoteRecords,
  { identity }: QuoteRecord,
): Promise<QuoteRecord | undefined> =>
  identity.parent === null ? undefined : readQuote(db, identity.parent);
