// A stored quote as each reader sees it.
import type { CompiledBook, CompiledPeril } from '../../book/compile/book.js';
import { coverAmount } from '../../pricing/exposure/basis.js';
import { perilsOnCover } from '../../pricing/exposure/costed-risk.js';
import type { Premium } from '../../pricing/schema/quote.js';
import { Terms } from '../../pricing/schema/risk.js';
import type { Priced } from '../../store/records/quote.js';
import { Refusal } from '../../store/refusal.js';
import type { Assessment, Quotation, StoredQuote } from '../api/quote-shapes.js';
import type { Context } from '../context.js';
import { reasonsToRefer } from './authority.js';
import { notices, openActions, outstanding, type Situation } from './workflow.js';

export function assessment({ caller, service }: Context, priced: Priced): Assessment {
  const { quote, demands, renewal, movement } = priced;
  const reasons = reasonsToRefer(priced, caller.authority, service.today());
  return { ...quote, authority: { refers: reasons.length > 0, reasons, demands }, renewal, movement };
}

export function storedQuote(situation: Situation): StoredQuote {
  const { identity, state, priced } = situation.record;
  const assessed = assessment(situation, priced);
  return {
    ...identity,
    ...state,
    ...assessed,
    authority: { ...assessed.authority, refers: outstanding(situation).length > 0 },
    risk: priced.risk,
    actions: openActions(situation),
    notices: notices(situation),
  };
}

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
  if (outstanding(situation).length === 0) return 'indication';
  throw new Refusal('conflict', `${identity.reference} needs an approval before a broker sees it. Refer it.`);
}

/** Built up key by key, so that nothing added to a quote later can reach a broker by default. */
export async function quotation(situation: Situation): Promise<Quotation> {
  const { identity, state, priced } = situation.record;
  const { risk, quote, movement } = priced;
  const standing = standingOf(situation);
  const compiled = await situation.service.bookCache(quote.book);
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
    currency: quote.currency,
    inception: quote.inception,
    expiry: quote.expiry,
    effective: movement?.effective,
    settlement: movement?.settlement,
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
    options: (risk.options ?? []).map((option, at) => ({
      name: option.name,
      terms: withoutMargins(option),
      factors: option.factors,
      premium: charge(quote.options![at].premium),
    })),
  };
}
