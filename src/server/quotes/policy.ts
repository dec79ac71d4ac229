import type { PolicyInForce } from '../../pricing/policy/mid-term.js';
import { readQuote, type QuoteRecord } from '../../store/quotes.js';
import type { Service } from '../context.js';

export type QuoteRecords = Pick<Service, 'db' | 'bookCache'>;

/** A bound policy after its first `basis` movements, or after all of them. */
export async function policyInForce(
  { db, bookCache }: QuoteRecords,
  { state, priced }: QuoteRecord,
  basis?: number,
): Promise<PolicyInForce> {
  const movements = state.policy?.movements.slice(0, basis) ?? [];
  const latest = movements.findLast(({ kind }) => kind === 'change');
  const { risk, quote } = latest ? (await readQuote(db, latest.quote)).priced : priced;
  return {
    compiled: await bookCache(priced.quote.book),
    risk,
    premium: quote.premium,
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
