// Which steps a quote may take, by whom, and why not.
import { poolOf } from '../../pricing/policy/combined-exposure.js';
import { inForce } from '../../store/books/publications.js';
import type { QuoteRecord } from '../../store/quotes/quotes.js';
import { isMovement, type QuoteAction, type QuoteStatus } from '../../store/records/quote.js';
import { Refusal } from '../../store/refusal.js';
import { hasRole } from '../access/callers.js';
import type { AuthorityCheck } from '../api/quote-shapes.js';
import { rolesFor } from '../api/quotes.js';
import type { Context } from '../context.js';
import { limitsExceeded, reasonsToRefer, notCoveredByApproval } from './authority.js';

export interface Situation extends Context {
  record: QuoteRecord;
  /** For a renewal or a movement, its policy. */
  parent?: QuoteRecord;
}

const OPEN: QuoteStatus[] = ['draft', 'referred', 'approved', 'offered'];

const STEPS: Record<QuoteAction, { from: QuoteStatus[]; done: string }> = {
  edit: { from: [...OPEN, 'lapsed'], done: 'edited' },
  refer: { from: ['draft', 'approved', 'offered'], done: 'referred' },
  approve: { from: ['referred'], done: 'approved' },
  'send-back': { from: ['referred'], done: 'sent back' },
  offer: { from: ['draft', 'approved'], done: 'offered' },
  bind: { from: ['offered'], done: 'bound' },
  decline: { from: OPEN, done: 'declined' },
  lapse: { from: OPEN, done: 'lapsed' },
  change: { from: ['bound', 'cancelled'], done: 'changed' },
  cancel: { from: ['bound', 'cancelled'], done: 'cancelled' },
  reinstate: { from: ['cancelled'], done: 'reinstated' },
  declare: { from: ['bound', 'cancelled'], done: 'given a declaration' },
  renew: { from: ['bound'], done: 'renewed' },
  assign: { from: [...OPEN, 'bound', 'declined', 'lapsed', 'cancelled'], done: 'assigned' },
};

/** What still needs an approval before the caller can offer or bind. */
export function unapprovedReasons({
  record: { state, priced },
  caller,
  service,
}: Situation): AuthorityCheck['reasons'] {
  if (!OPEN.includes(state.status)) return [];
  const today = service.today();
  const reasons = notCoveredByApproval(
    reasonsToRefer(priced, caller.authority, today),
    priced,
    today,
    state.approval,
  );
  // An offer was within authority when it was made. Only the date has moved since.
  return state.status === 'offered' ? reasons.filter(({ kind }) => kind === 'backdating') : reasons;
}

/** The first day without cover, if the policy is currently cancelled. */
const cancelledFrom = ({ state }: QuoteRecord) =>
  state.status === 'cancelled'
    ? state.policy?.movements.findLast(({ kind }) => kind === 'cancellation')?.effective
    : undefined;

function closedPolicyNotice({ record, parent }: Situation): string | undefined {
  if (!parent) return undefined;
  const cancelled = cancelledFrom(parent);
  if (record.identity.kind === 'declaration') return undefined;
  if (record.identity.kind === 'reinstatement')
    return cancelled ? undefined : `The policy ${parent.identity.reference} has been reinstated.`;
  if (cancelled && (record.priced.movement?.effective ?? cancelled) >= cancelled)
    return `The policy ${parent.identity.reference} has been cancelled.`;
  if (record.identity.kind === 'renewal' && parent.state.policy?.renewedBy !== undefined) {
    return `The policy ${parent.identity.reference} has been renewed by another quote.`;
  }
  return undefined;
}

/** Reasons why a quote's price is out of date, such as a new version of its book. */
export function notices(situation: Situation): string[] {
  const { record, parent, shared, service } = situation;
  const { identity, state, priced } = record;
  if (!OPEN.includes(state.status)) return [];
  const closed = closedPolicyNotice(situation);
  if (closed) return [closed];
  const fix = 'Save it again to reprice it.';
  const found: string[] = [];
  const offered = state.status === 'offered';
  if (offered && state.validUntil! < service.today())
    found.push(`The offer expired on ${state.validUntil}. ${fix}`);
  if (parent && state.basis !== parent.state.policy?.movements.length) {
    found.push(`The policy ${parent.identity.reference} has changed since this was priced. ${fix}`);
  }
  // Release 0.1.0 priced every movement pro rata.
  if (!offered && priced.movement?.proRata && !priced.movement.combined && priced.release === undefined) {
    const pool = poolOf(priced.risk);
    if (pool) found.push(`An earlier release priced this pro rata, which is wrong under its ${pool}. ${fix}`);
  }
  // An offer is honoured whatever is published later, and a movement stays on its policy's book.
  const { book, inception } = priced.quote;
  const current = inForce(shared.publications.get(book.name) ?? [], inception);
  if (!offered && !isMovement(identity.kind) && current?.version !== book.version) {
    found.push(`Version ${book.version} of the book is no longer in force for ${inception}. ${fix}`);
  }
  return found;
}

function statusProblem(action: QuoteAction, situation: Situation): string | undefined {
  const { identity, state } = situation.record;
  const { from, done } = STEPS[action];
  const movement = isMovement(identity.kind);
  const stages = action === 'bind' && movement ? [...from, ...STEPS.offer.from] : from;
  const refusal = `${identity.reference} is ${state.status}, so it cannot be ${done}.`;
  if (!stages.includes(state.status)) return `${refusal} It must be ${stages.join(' or ')}.`;
  if (action === 'refer' && state.status !== 'draft' && unapprovedReasons(situation).length === 0)
    return refusal;
  if (movement && (state.status === 'bound' || action === 'assign'))
    return `${identity.reference} is a ${identity.kind}. Use the policy that it belongs to.`;
  // A policy cancelled from inception has no days of cover left to change.
  if (
    (action === 'change' || action === 'cancel') &&
    cancelledFrom(situation.record) === situation.record.priced.quote.inception
  )
    return `${refusal} Reinstate it first.`;
  if (
    action === 'declare' &&
    !state.policy?.isDeclarable &&
    !situation.record.priced.risk.adjustable &&
    !situation.record.priced.risk.retrospective
  )
    return `${identity.reference} has no adjustable premium and no retrospective plan, so there is nothing to declare.`;
  if (action === 'renew' && state.policy?.renewedBy !== undefined)
    return `${identity.reference} has been renewed.`;
  return action === 'edit' ? closedPolicyNotice(situation) : undefined;
}

function authorityProblems(action: QuoteAction, situation: Situation): string[] {
  const { record, caller, service } = situation;
  const { owner } = record.identity;
  if (action === 'assign' && caller.name !== owner && !hasRole(caller, ['approver', 'administrator']))
    return [`Only its owner, ${owner}, an approver or an administrator can assign it.`];
  if (action === 'approve') {
    if (!caller.local && [record.state.pricedBy, record.identity.underwriter].includes(caller.name)) {
      return ['This is your own quote, so someone else must approve it.'];
    }
    return limitsExceeded(record.priced, caller.authority, service.today()).map(({ reason }) => reason);
  }
  const reasons = action === 'offer' || action === 'bind' ? unapprovedReasons(situation) : [];
  return reasons.length === 0
    ? []
    : ['It needs an approval first. Refer it to an approver.', ...reasons.map(({ reason }) => reason)];
}

type Obstacle = [ground: Refusal['ground'], messages: string[]];

/** Why the caller cannot take a step now, if they cannot. */
function obstacle(action: QuoteAction, situation: Situation): Obstacle | undefined {
  if (action === 'assign' && situation.caller.local)
    return ['conflict', ['There are no users to assign it to.']];
  const stage = statusProblem(action, situation);
  if (stage !== undefined) return ['conflict', [stage]];
  const stale = ['refer', 'approve', 'offer', 'bind'].includes(action) ? notices(situation) : [];
  if (stale.length > 0) return ['conflict', stale];
  const problems = authorityProblems(action, situation);
  return problems.length > 0 ? ['forbidden', problems] : undefined;
}

export function requireAllowed(action: QuoteAction, situation: Situation): void {
  const found = obstacle(action, situation);
  if (found) throw new Refusal(...found);
}

export const openActions = (situation: Situation): QuoteAction[] =>
  (Object.keys(STEPS) as QuoteAction[]).filter(
    (action) => hasRole(situation.caller, rolesFor(action)) && !obstacle(action, situation),
  );
