import { InputError } from '../../core/errors.js';
import type { Premium } from '../../pricing/schema/quote.js';
import type { QuoteRecord } from '../../store/quotes/quotes.js';
import type { Priced } from '../../store/records/quote.js';
import { RELEASE } from '../../store/release.js';
import type { Replay } from '../api/quote-shapes.js';
import { signsOfDamage } from './damage.js';
import { parentOf, timelineOf, type QuoteRecords } from './policy.js';
import { priceSettled, purposeOf } from './requests.js';

/** The exact amounts of a premium. */
export const PREMIUM_AMOUNTS = [
  'net',
  'commission',
  'technical',
  'quoted',
  'tax',
  'payable',
  'commissionDue',
] as const;

const leaves = (path: string, value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => leaves(`${path}.${key}`, inner))
    : [[path, value]];

/** Every exact amount, by its path. */
function amounts({ quote, movement, renewal }: Priced): Map<string, unknown> {
  const ofPremium = (path: string, premium: Premium) =>
    PREMIUM_AMOUNTS.map((key) => [`${path}.${key}`, premium[key]] as const);
  return new Map<string, unknown>([
    ...ofPremium('premium', quote.premium),
    ...(quote.options ?? []).flatMap(({ premium }, at) => ofPremium(`options[${at}].premium`, premium)),
    // A later release may reword a label without changing the price.
    ...leaves('movement', movement ?? {}).filter(([path]) => !path.endsWith('.label')),
    ...(renewal?.steps ?? []).map(({ cause, amount }) => [`renewal.${cause}`, amount] as const),
  ]);
}

async function differences(records: QuoteRecords, record: QuoteRecord): Promise<string[]> {
  const { identity, state, priced } = record;
  const parent = await parentOf(records, record);
  const policy = parent && (await timelineOf(records, parent, state.basis));
  const purpose = purposeOf(identity.kind, policy, priced.movement?.effective, priced.movement);
  const compiled = await records.bookCache(priced.quote.book);
  const again = amounts(await priceSettled(records.pricer, purpose, compiled, priced.risk));
  return [...amounts(priced)]
    .filter(([path, stored]) => again.get(path) !== stored)
    .map(([path, stored]) => `${path} was ${String(stored)}, and is now ${String(again.get(path))}.`);
}

const orErrorMessage = (found: Promise<string[]>, what: string) =>
  found.catch((error: unknown) => {
    if (error instanceof InputError) return [`${what}: ${error.message}`];
    throw error;
  });

/** A book's version is a hash of its content, and every release must open it. */
async function damageToBook({ bookCache }: QuoteRecords, { quote }: Priced): Promise<string[]> {
  const { version } = (await bookCache(quote.book)).book;
  return version === quote.book.version
    ? []
    : [`The stored book is no longer version ${quote.book.version}.`];
}

/**
 * Prices the stored risk again on the stored book version, and compares every amount to the penny. A
 * difference is put down to the engine only if another release priced it and what is stored is undamaged.
 */
export async function replay(records: QuoteRecords, record: QuoteRecord): Promise<Replay> {
  const { identity, state, priced } = record;
  const damage = [
    ...signsOfDamage(priced),
    ...(await orErrorMessage(damageToBook(records, priced), 'Its book cannot be opened')),
  ];
  const found = [
    ...damage,
    ...(await orErrorMessage(differences(records, record), 'It can no longer be priced')),
  ];
  const cause = damage.length > 0 || priced.release === RELEASE ? 'damage' : 'engine';
  return {
    id: identity.id,
    reference: identity.reference,
    revision: state.revision,
    matches: found.length === 0,
    ...(found.length > 0 && { cause }),
    pricedOn: priced.release ?? null,
    replayedOn: RELEASE,
    payable: (priced.movement ?? priced.quote.premium).payable,
    differences: found,
  };
}
