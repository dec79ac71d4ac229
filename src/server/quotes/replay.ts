import { InputError } from '../../core/errors.js';
import type { Premium } from '../../pricing/schema/quote.js';
import type { QuoteRecord } from '../../store/quotes.js';
import type { Priced } from '../../store/records/quote.js';
import type { Replay } from '../api/quote-shapes.js';
import { parentOf, policyInForce, type QuoteRecords } from './policy.js';
import { asItStands, priceFor, purposeOf } from './pricing.js';

const CHARGED = ['net', 'commission', 'technical', 'quoted', 'tax', 'payable', 'commissionDue'] as const;

/** Every exact amount, by its path. */
function amounts({ quote, movement, renewal }: Priced): Map<string, unknown> {
  const ofPremium = (path: string, premium: Premium) =>
    CHARGED.map((key) => [`${path}.${key}`, premium[key]] as const);
  return new Map<string, unknown>([
    ...ofPremium('premium', quote.premium),
    ...(quote.options ?? []).flatMap(({ premium }, at) => ofPremium(`options[${at}].premium`, premium)),
    ...Object.entries(movement ?? {}).map(([key, value]) => [`movement.${key}`, value] as const),
    ...(renewal?.steps ?? []).map(({ cause, amount }) => [`renewal.${cause}`, amount] as const),
  ]);
}

async function differences(records: QuoteRecords, record: QuoteRecord): Promise<string[]> {
  const { identity, state, priced } = record;
  const parent = await parentOf(records, record);
  const policy = parent && (await policyInForce(records, parent, state.basis));
  const purpose = purposeOf(identity.kind, policy, priced.movement?.effective);
  const compiled = await records.bookCache(priced.quote.book);
  const again = amounts(priceFor(purpose, asItStands(compiled, priced.risk)));
  return [...amounts(priced)]
    .filter(([path, stored]) => again.get(path) !== stored)
    .map(([path, stored]) => `${path} was ${String(stored)}, and is now ${String(again.get(path))}.`);
}

/** Prices the stored risk again on the stored book version, and compares every amount to the penny. */
export async function replay(records: QuoteRecords, record: QuoteRecord): Promise<Replay> {
  const { identity, state, priced } = record;
  const found = await differences(records, record).catch((error: unknown) => {
    if (error instanceof InputError) return [`It can no longer be priced: ${error.message}`];
    throw error;
  });
  return {
    id: identity.id,
    reference: identity.reference,
    revision: state.revision,
    matches: found.length === 0,
    payable: (priced.movement ?? priced.quote.premium).payable,
    differences: found,
  };
}
