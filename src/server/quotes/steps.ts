// Each step adds a revision. The store refuses it if another has been added meanwhile.

import { dayNumber, isoDate } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { settledRisk } from '../../pricing/policy/mid-term-risk.js';
import { rebased } from '../../pricing/policy/rebase.js';
import { renewalDraft } from '../../pricing/policy/renewal.js';
import { inForceAfter, inForceOn, type Timeline } from '../../pricing/policy/timeline.js';
import type { Risk, RiskInput } from '../../pricing/schema/risk.js';
import { now } from '../../store/database.js';
import { assignQuote, readQuote, reviseQuote, type QuoteRecord } from '../../store/quotes/quotes.js';
import type { Ownership, Priced, QuoteAction, QuoteState } from '../../store/records/quote.js';
import { RELEASE } from '../../store/release.js';
import type { Database } from '../../store/tables.js';
import { scopeOf } from '../access/teams.js';
import type { Context } from '../context.js';
import { requireLatestRevision } from '../revision.js';
import { parentOf, timelineOf } from './policy.js';
import { priceRequest, purposeOf } from './requests.js';
import { requireAllowed, type Situation } from './workflow.js';

const USUAL_OFFER_DAYS = 30;
const LONGEST_OFFER_DAYS = 90;

export async function situationOf(context: Context, record: QuoteRecord): Promise<Situation> {
  const { service, shared, caller } = context;
  return { service, shared, caller, record, parent: await parentOf(service, record) };
}

/** Every route that names a quote reads it through this, so that none reaches another team's. */
export const readVisibleQuote = (context: Context, id: string, revision?: number): Promise<QuoteRecord> =>
  readQuote(context.service.db, id, revision, scopeOf(context));

/** Loads a quote, and checks that the caller has seen its latest revision and may take the step. */
export async function loadForStep(context: Context, id: string, action: QuoteAction, revision?: number) {
  const record = await readVisibleQuote(context, id);
  if (revision !== undefined) requireLatestRevision(record.identity.reference, record.state, revision);
  const situation = await situationOf(context, record);
  requireAllowed(action, situation);
  return situation;
}

export const nextState = (
  state: QuoteState,
  actor: string,
  action: QuoteState['action'],
  { note = null, ...changes }: Partial<QuoteState>,
): QuoteState => ({
  ...state,
  validUntil: undefined,
  ...changes,
  revision: state.revision + 1,
  action,
  updatedBy: actor,
  updatedAt: now(),
  release: RELEASE,
  note,
});

export async function advance(
  db: Database,
  situation: Situation,
  action: QuoteState['action'],
  changes: Partial<QuoteState>,
  repriced?: Priced,
): Promise<Situation> {
  const { caller, record } = situation;
  const state = nextState(record.state, caller.name, action, changes);
  return { ...situation, record: await reviseQuote(db, record, state, repriced) };
}

/** Any approval or offer remains valid under the new owner. */
export async function assign(
  db: Database,
  situation: Situation,
  to: Ownership,
  given?: string,
): Promise<Situation> {
  const { caller, record } = situation;
  const note = [`To ${to.owner}${to.team === null ? '' : `, in ${to.team}`}.`, given]
    .filter(Boolean)
    .join(' ');
  const state = nextState(record.state, caller.name, 'assign', { note, validUntil: record.state.validUntil });
  return { ...situation, record: await assignQuote(db, record, state, to) };
}

export async function priceEdit(situation: Situation, risk: RiskInput, effective?: string): Promise<Priced> {
  const { service, record, parent } = situation;
  const policy = parent && (await timelineOf(service, parent));
  const { kind } = record.identity;
  const stored = kind === 'reinstatement' ? undefined : record.priced.movement?.effective;
  const purpose = purposeOf(kind, policy, effective ?? stored, record.priced.movement);
  if (!policy || !risk.items || risk.schedule || (kind !== 'change' && kind !== 'renewal'))
    return priceRequest(situation, purpose, risk);
  const startOf = (timeline: Timeline, day?: string) =>
    day === undefined
      ? renewalDraft(inForceAfter(timeline), timeline.expiry)
      : settledRisk(inForceOn(timeline, day));
  const {
    risk: moved,
    warning,
    referral,
  } = rebased({
    was: startOf(await timelineOf(service, parent, record.state.basis), stored),
    now: startOf(policy, effective ?? stored),
    stored: record.priced.risk,
    given: { inception: record.priced.risk.inception, ...risk } as Risk,
  });
  const priced = await priceRequest(situation, purpose, moved ?? risk);
  if (warning) priced.quote.warnings.unshift(warning);
  if (referral) priced.quote.referrals = [{ kind: 'cover', reason: referral }, ...priced.quote.referrals];
  return priced;
}

export function offerEnd(today: string, given?: string): string {
  const after = (days: number) => isoDate(dayNumber(today) + days);
  const [last, latest] = [given ?? after(USUAL_OFFER_DAYS), after(LONGEST_OFFER_DAYS)];
  if (last >= today && last <= latest) return last;
  throw new InputError({
    path: 'validUntil',
    message: `An offer cannot be valid until ${last}. Give a date from ${today} to ${latest}.`,
  });
}
