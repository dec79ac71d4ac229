import { minorDigits, toMajor, toMoney } from '../../actuarial/money.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { withOption } from '../../pricing/cover/options.js';
import { atOfferedPrice } from '../../pricing/policy/offered-price.js';
import { splitRenewal } from '../../pricing/policy/renewal.js';
import { inForceAfter } from '../../pricing/policy/timeline.js';
import { inTransaction } from '../../store/database.js';
import { reviseQuote, type QuoteRecord } from '../../store/quotes/quotes.js';
import type { Priced, QuoteState } from '../../store/records/quote.js';
import type { Database } from '../../store/tables.js';
import { timelineOf } from './policy.js';
import { PREMIUM_AMOUNTS } from './replay.js';
import { priceSettled, purposeOf } from './requests.js';
import { nextState } from './steps.js';
import type { Situation } from './workflow.js';

/** The option becomes the policy's own terms, on the book version and at the price that were offered. */
export async function takeOption({ service, record, parent }: Situation, name: string): Promise<Priced> {
  const { risk, quote } = record.priced;
  const options = risk.options ?? [];
  const at = options.findIndex((option) => option.name === name);
  if (at < 0) {
    const hint = suggestion(
      name,
      options.map((option) => option.name),
      'options',
    );
    throw new InputError({ path: 'option', message: `There is no option ${quoted(name)}. ${hint}` });
  }
  const purpose = purposeOf(record.identity.kind, parent && (await timelineOf(service, parent)));
  const compiled = await service.bookCache(quote.book);
  const taken = await priceSettled(
    service.pricer,
    purpose,
    compiled,
    withOption(compiled, risk, options[at]),
  );
  const offered = quote.options![at].premium;
  if (PREMIUM_AMOUNTS.every((key) => offered[key] === taken.quote.premium[key])) return taken;
  const terms = { compiled, risk: taken.risk, premium: taken.quote.premium };
  return {
    ...taken,
    quote: atOfferedPrice(taken.quote, offered, compiled.digits),
    demands: { ...taken.demands, premium: offered.quoted },
    renewal:
      purpose.kind === 'renewal' ? splitRenewal(inForceAfter(purpose.policy), terms, offered) : undefined,
    release: record.priced.release,
  };
}

/** The policy's next state, once this renewal or movement of it is bound. */
function effectOn({ state }: QuoteRecord, { identity, priced }: QuoteRecord, actor: string): QuoteState {
  const { movement, quote } = priced;
  const policy = state.policy!;
  const note = `By ${identity.reference}.`;
  if (!movement)
    return nextState(state, actor, 'renew', { note, policy: { ...policy, renewedBy: identity.id } });
  const digits = minorDigits(quote.currency);
  const written = toMajor(toMoney(policy.written, digits) + toMoney(movement.premium, digits), digits);
  const movements = [...policy.movements, { quote: identity.id, kind: identity.kind, ...movement }];
  const { account } = priced.reapplied?.at(-1)?.risk ?? priced.risk;
  const declarable = (priced.risk.adjustable ?? priced.risk.retrospective) && { isDeclarable: true as const };
  const changes = { note, policy: { ...policy, movements, written, account, ...declarable } };
  if (identity.kind === 'change') return nextState(state, actor, 'change', changes);
  if (identity.kind === 'declaration') return nextState(state, actor, 'declare', changes);
  return identity.kind === 'cancellation'
    ? nextState(state, actor, 'cancel', { ...changes, status: 'cancelled' })
    : nextState(state, actor, 'reinstate', { ...changes, status: 'bound' });
}

/** Revises the quote and its policy in one transaction, so of two changes priced on the same terms only one binds. */
export function bind(
  db: Database,
  situation: Situation,
  note?: string,
  option?: { name: string; priced: Priced },
): Promise<Situation> {
  const { caller, record, parent } = situation;
  const taken = option?.priced;
  const { quote, movement } = taken ?? record.priced;
  const state = nextState(record.state, caller.name, 'bind', {
    status: 'bound',
    note: [option && `Option "${option.name}".`, note].filter(Boolean).join(' ') || null,
    policy: movement ? undefined : { movements: [], written: quote.premium.quoted },
  });
  return inTransaction(db, async (tx) => ({
    ...situation,
    parent: parent && (await reviseQuote(tx, parent, effectOn(parent, record, caller.name))),
    record: await reviseQuote(tx, record, state, taken),
  }));
}
