import type { RiskInput } from '../../pricing/schema/risk.js';
import { inTransaction, now } from '../../store/database.js';
import { createQuote } from '../../store/quotes/quotes.js';
import type { QuoteKind, QuoteState } from '../../store/records/quote.js';
import { RELEASE } from '../../store/release.js';
import { addQuote, readSubmission } from '../../store/submissions/submissions.js';
import { scopeOf, teamFor } from '../access/teams.js';
import type { StoredQuote } from '../api/quote-shapes.js';
import type { Writing } from '../context.js';
import { renewalOnOwnClaims } from '../monitor/renewal-experience.js';
import { timelineOf } from './policy.js';
import type { MovementDetails } from './pricing.js';
import { priceRequest, purposeOf } from './requests.js';
import { loadForStep } from './steps.js';
import { storedQuote } from './views.js';

const ACTIONS = {
  renewal: 'renew',
  change: 'change',
  cancellation: 'cancel',
  reinstatement: 'reinstate',
  declaration: 'declare',
} as const;

interface Draft extends MovementDetails {
  kind: QuoteKind;
  /** The policy's id, for any kind but new. */
  of?: string;
  risk?: RiskInput;
  effective?: string;
  note?: string;
  team?: string;
  submission?: string;
}

export async function draftQuote(call: Writing, draft: Draft): Promise<StoredQuote> {
  const { service, shared, caller } = call;
  const { kind, of, risk, effective, note } = draft;
  const submission =
    draft.submission === undefined
      ? undefined
      : await readSubmission(service.db, draft.submission, scopeOf(call));
  const team = submission?.team ?? teamFor(shared, caller, draft.team);
  const parent =
    kind === 'new' || of === undefined ? undefined : (await loadForStep(call, of, ACTIONS[kind])).record;
  const policy = parent && (await timelineOf(service, parent));
  const own =
    kind === 'renewal' && policy && !risk ? await renewalOnOwnClaims(call, parent, policy) : undefined;
  const priced = await priceRequest(call, purposeOf(kind, policy, effective, draft), risk ?? own?.risk);
  priced.quote.warnings.unshift(...(own?.warnings ?? []));
  if (parent?.state.policy?.renewedBy !== undefined && (kind === 'change' || kind === 'cancellation'))
    priced.quote.warnings.unshift('The policy has been renewed, and this does not alter its renewal.');
  const state: QuoteState = {
    revision: 1,
    status: 'draft',
    action: 'create',
    updatedBy: caller.name,
    updatedAt: now(),
    note: note ?? null,
    pricedBy: caller.name,
    release: RELEASE,
    basis: parent?.state.policy?.movements.length,
  };
  return call.commit((db) =>
    inTransaction(db, async (tx) => {
      const record = await createQuote(tx, {
        kind,
        parent: parent?.identity.id ?? null,
        team,
        state,
        priced,
      });
      if (submission) await addQuote(tx, submission, record);
      return storedQuote({ service, shared, caller, record, parent });
    }),
  );
}
