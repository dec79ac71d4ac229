// The quotation that is sent to the broker.
import type { CompiledBook, CompiledPeril } from '../../book/compile/book.js';
import { coverAmount } from '../../pricing/exposure/basis.js';
import { perilsOnCover } from '../../pricing/exposure/costed-risk.js';
import type { Premium } from '../../pricing/schema/quote.js';
import { Terms } from '../../pricing/schema/terms.js';
import { inTransaction } from '../../store/database.js';
import { issuedQuotation, storeQuotation } from '../../store/quotes/issued-quotations.js';
import type { Submission } from '../../store/records/submission.js';
import { found, Refusal } from '../../store/refusal.js';
import { submissionOfQuote } from '../../store/submissions/submissions.js';
import type { Database } from '../../store/tables.js';
import { scopeOf } from '../access/teams.js';
import type { Quotation } from '../api/quote-shapes.js';
import { advance } from './steps.js';
import { notices, unapprovedReasons, type Situation } from './workflow.js';

function withoutMargins(source: Terms): Terms {
  const terms: Terms = Object.fromEntries(Object.entries(source).filter(([key]) => key in Terms.properties));
  // Reinsurance is the insurer's own business.
  const { retention, buyOut, facultative, ...shown } = terms;
  return {
    ...shown,
    retention: retention && { ...retention, margin: undefined, creditRisk: undefined },
    buyOut: buyOut && { ...buyOut, margin: undefined },
  };
}

/** The excess or limit that was priced: one amount, or one for each peril where they differ. */
function amountsOnCover(
  compiled: CompiledBook,
  perils: CompiledPeril[],
  terms: Terms,
  key: 'excess' | 'limit',
) {
  const amounts = perils.flatMap((peril) => {
    const amount = coverAmount(compiled, peril, terms, key);
    return amount === undefined ? [] : [[peril.name, amount] as const];
  });
  if (amounts.length === 0) return undefined;
  const isOneAmount = amounts.length === perils.length && amounts.every(([, each]) => each === amounts[0][1]);
  return isOneAmount ? amounts[0][1] : Object.fromEntries(amounts);
}

const charge = ({
  quoted,
  tax,
  fees,
  charges,
  payable,
  commissionDue,
  whole,
  adjustable,
}: Premium): Quotation['premium'] => ({
  quoted,
  tax,
  fees,
  charges,
  payable,
  commission: commissionDue,
  whole: whole && { quoted: whole.quoted, payable: whole.payable },
  adjustable,
});

function standingOf(situation: Situation): Quotation['standing'] {
  const { identity, state } = situation.record;
  if (state.status === 'bound') return 'bound';
  const stale = notices(situation);
  if (stale.length > 0) throw new Refusal('conflict', stale);
  if (state.status === 'offered') return 'offer';
  if (state.status !== 'draft' && state.status !== 'approved') {
    throw new Refusal('conflict', `${identity.reference} is ${state.status}, so it has no quotation.`);
  }
  if (unapprovedReasons(situation).length === 0) return 'indication';
  throw new Refusal(
    'conflict',
    `${identity.reference} needs an approval before a broker sees it. Refer it to an approver.`,
  );
}

/** Built up key by key, so that nothing added to a quote later can reach a broker by default. */
function buildQuotation(situation: Situation, compiled: CompiledBook, submission?: Submission): Quotation {
  const { identity, state, priced } = situation.record;
  const { risk, quote, movement } = priced;
  const standing = standingOf(situation);
  const { book } = compiled;
  const perils = perilsOnCover(compiled, risk);
  const interruption = perils.find(({ isInterruption }) => isInterruption)?.definition;
  return {
    reference: identity.reference,
    kind: identity.kind,
    standing,
    validUntil: state.validUntil,
    underwriter: identity.owner,
    account: risk.account,
    broker: risk.broker,
    product: book.name,
    simulated: quote.simulated,
    currency: quote.currency,
    inception: quote.inception,
    expiry: quote.expiry,
    effective: movement?.effective,
    settlement: movement?.settlement,
    movements: state.policy?.movements.length
      ? state.policy.movements.map(({ kind, effective }) => ({ kind, effective }))
      : undefined,
    exposure: quote.exposure,
    exposureUnit: book.exposureUnit,
    perils: perils.map(({ name }) => name),
    factors: risk.factors,
    overrides: risk.overrides,
    items: risk.items,
    terms: {
      ...withoutMargins(risk),
      ...(perils.length > 0 && {
        excess: amountsOnCover(compiled, perils, risk, 'excess'),
        limit: amountsOnCover(compiled, perils, risk, 'limit'),
      }),
      ...(interruption && {
        indemnityMonths: risk.indemnityMonths ?? interruption.cover?.indemnityMonths ?? 12,
        waitingDays: risk.waitingDays ?? interruption.cover?.waitingDays,
      }),
    },
    premium: movement
      ? {
          quoted: movement.premium,
          tax: movement.tax,
          fees: movement.fees,
          charges: movement.charges,
          payable: movement.payable,
          commission: movement.commission,
        }
      : charge(quote.premium),
    // A movement's items are priced for the full term, and do not add up to its own premium.
    itemPremiums: movement ? undefined : quote.items?.map(({ quoted }) => quoted),
    insurer: book.quotation?.insurer,
    title: book.quotation?.product,
    address: submission?.address,
    business: submission?.business,
    labels: {
      factors: Object.fromEntries(compiled.factors.all.map(({ name, label }) => [name, label])),
      perils: book.quotation?.perils ?? {},
    },
    conditions: (state.conditions ?? []).map(({ kind, text }) => ({ kind, text })),
    wording: book.quotation?.wording ?? [],
    options: (risk.options ?? []).map((option, at) => ({
      name: option.name,
      terms: withoutMargins(option),
      factors: option.factors,
      premium: charge(quote.options![at].premium),
    })),
  };
}

const bookAndSubmission = (situation: Situation) => {
  const { service, record } = situation;
  return Promise.all([
    service.bookCache(record.priced.quote.book),
    submissionOfQuote(service.db, record.identity.id, scopeOf(situation)),
  ]);
};

/** An offer is shown as it was issued, whatever has become of its submission or its owner since. */
export async function quotation(situation: Situation, revision?: number): Promise<Quotation> {
  const { identity, state } = situation.record;
  const kept = () => issuedQuotation<Quotation>(situation.service.db, identity.id, revision);
  if (revision !== undefined)
    return found(await kept(), `quotation that was issued at revision ${revision} of ${identity.reference}`);
  const issued = state.status === 'offered' && standingOf(situation) ? await kept() : undefined;
  return issued ?? buildQuotation(situation, ...(await bookAndSubmission(situation)));
}

/** Returns a write that makes the offer and stores its quotation in one transaction. */
export async function prepareOffer(situation: Situation, validUntil: string, note?: string) {
  const parts = await bookAndSubmission(situation);
  return (db: Database): Promise<Situation> =>
    inTransaction(db, async (tx) => {
      const offered = await advance(tx, situation, 'offer', { status: 'offered', validUntil, note });
      const { identity, state } = offered.record;
      const issued = { revision: state.revision, on: situation.service.today() };
      await storeQuotation(tx, identity.id, state.revision, { ...buildQuotation(offered, ...parts), issued });
      return offered;
    });
}
