import { dayNumber, isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { itemsBetween } from '../../pricing/exposure/item-terms.js';
import { unitsOf } from '../../pricing/policy/terms-in-force.js';
import {
  afterMovement,
  cancellationOf,
  type BoundMovement,
  type Timeline,
} from '../../pricing/policy/timeline.js';
import { readQuote, type QuoteRecord } from '../../store/quotes/quotes.js';
import { isMovement, type Priced } from '../../store/records/quote.js';
import { Refusal } from '../../store/refusal.js';
import type { Database } from '../../store/tables.js';
import type { PolicyView } from '../api/quote-shapes.js';
import type { BookCache } from '../book-cache.js';
import type { Pricer } from '../pool/pool.js';

export interface QuoteRecords {
  db: Database;
  bookCache: BookCache;
  pricer: Pricer;
}

const termsOf = ({ risk, quote }: Pick<Priced, 'risk' | 'quote'>) => ({ risk, premium: quote.premium });

/** The policy's first `basis` movements, or all of them, and the timeline that they come to. */
async function readPolicy({ db, bookCache }: QuoteRecords, { state, priced }: QuoteRecord, basis?: number) {
  const compiled = await bookCache(priced.quote.book);
  let timeline: Timeline = {
    compiled,
    expiry: priced.quote.expiry,
    bound: termsOf(priced),
    steps: [],
    suspended: [],
  };
  const records: QuoteRecord[] = [];
  for (const { quote, kind, ...movement } of state.policy?.movements.slice(0, basis) ?? []) {
    const record = await readQuote(db, quote);
    records.push(record);
    timeline = afterMovement(timeline, {
      ...termsOf(record.priced),
      quote,
      reference: record.identity.reference,
      kind: kind as BoundMovement['kind'],
      movement,
      reapplied: record.priced.reapplied?.map(termsOf),
    });
  }
  return { timeline, records };
}

export const timelineOf = async (
  records: QuoteRecords,
  policy: QuoteRecord,
  basis?: number,
): Promise<Timeline> => (await readPolicy(records, policy, basis)).timeline;

export const parentOf = async (
  { db }: QuoteRecords,
  { identity }: QuoteRecord,
): Promise<QuoteRecord | undefined> =>
  identity.parent === null ? undefined : readQuote(db, identity.parent);

function transactionOf({
  identity,
  priced: { quote, movement },
}: QuoteRecord): PolicyView['transactions'][number] {
  const { tax, payable } = movement ?? quote.premium;
  return {
    quote: identity.id,
    reference: identity.reference,
    kind: identity.kind,
    effective: movement?.effective ?? quote.inception,
    premium: movement?.premium ?? quote.premium.quoted,
    tax,
    payable,
  };
}

/** A policy with its terms on one day, or else the last that have been agreed. */
export async function policyView(
  service: QuoteRecords,
  policy: QuoteRecord,
  on?: string,
): Promise<PolicyView> {
  const { identity, state, priced } = policy;
  if (!state.policy) {
    const fix = isMovement(identity.kind)
      ? `is a ${identity.kind}. Use the policy that it belongs to.`
      : `is ${state.status}. Only a bound quote is a policy.`;
    throw new Refusal('conflict', `${identity.reference} ${fix}`);
  }
  const { inception, expiry, currency } = priced.quote;
  if (on !== undefined && (on < inception || on > expiry))
    throw new InputError({
      path: 'on',
      message: `${on} is outside the policy's term. Give a date from ${inception} to ${expiry}.`,
    });
  const { timeline, records } = await readPolicy(service, policy);
  const cancelledFrom = cancellationOf(timeline)?.movement.effective;
  const terms = [
    {
      ...timeline.bound,
      quote: identity.id,
      reference: identity.reference,
      from: inception,
      charged: priced.quote.premium.quoted,
    },
    ...timeline.steps
      .filter(({ kind }) => kind === 'change')
      .map((step) => ({ ...step, from: step.movement.effective, charged: step.movement.after })),
  ];
  const periods = terms.map(({ from, quote, reference, risk, charged }, at) => {
    const next = terms.at(at + 1)?.from ?? cancelledFrom;
    const to = next === undefined ? expiry : isoDate(dayNumber(next) - 1);
    return {
      from,
      to,
      quote,
      reference,
      exposure: unitsOf(from <= to ? itemsBetween(risk.items, dayNumber(from), dayNumber(to)) : []),
      premium: charged,
    };
  });
  const shown = terms.findLast(({ from }) => on === undefined || from <= on)!;
  const pricingIn = ({ priced }: QuoteRecord) =>
    [priced, ...(priced.reapplied ?? [])].find(({ risk }) => risk === shown.risk);
  const source = [policy, ...records].find(pricingIn)!;
  return {
    id: identity.id,
    reference: identity.reference,
    revision: state.revision,
    status: state.status,
    currency,
    inception,
    expiry,
    cancelledFrom,
    written: state.policy.written,
    terms: {
      from: shown.from,
      premium: shown.charged,
      risk: shown.risk,
      quote: pricingIn(source)!.quote,
      source: { id: source.identity.id, revision: source.state.revision },
    },
    // Terms that were replaced on their first day were never in force.
    periods: periods.filter(({ from, to }) => from <= to),
    transactions: [policy, ...records].map(transactionOf),
  };
}
