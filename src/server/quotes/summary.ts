import { issuedRevisions } from '../../store/quotes/issued-quotations.js';
import { readHistory } from '../../store/quotes/quotes.js';
import type { QuoteState, Revision } from '../../store/records/quote.js';
import { fileName } from '../../store/records/upload.js';
import { submissionOfQuote } from '../../store/submissions/submissions.js';
import { scopeOf } from '../access/teams.js';
import type { ApprovalSummary } from '../api/quote-shapes.js';
import { forApprover, reasonsToRefer } from './authority.js';
import type { Situation } from './workflow.js';

/** An earlier release kept no reasons, so they are worked out from the referrer's authority as it now is. */
function referralOf(
  { record, shared, caller, service }: Situation,
  history: Revision[],
): QuoteState['referral'] {
  const { referral, status } = record.state;
  const step = history.findLast(({ action }) => action === 'refer');
  if (referral || !step || status !== 'referred') return referral;
  const { authority } = shared.users.get(step.updatedBy) ?? caller;
  const reasons = forApprover(reasonsToRefer(record.priced, authority, service.today()), step.updatedBy);
  return { by: step.updatedBy, at: step.updatedAt, note: step.note, reasons };
}

export async function approvalSummary(situation: Situation): Promise<ApprovalSummary> {
  const { db } = situation.service;
  const { identity, priced } = situation.record;
  const history = await readHistory(db, identity.id);
  const issued = await issuedRevisions(db, identity.id);
  const submission = await submissionOfQuote(db, identity.id, scopeOf(situation));
  const line = submission?.lines?.find(({ book }) => book === priced.quote.book.name);
  return {
    referral: referralOf(situation, history),
    expiringPremium: priced.renewal?.expiring ?? line?.expiringPremium,
    targetPremium: line?.targetPremium,
    submission: submission && {
      id: submission.id,
      reference: submission.reference,
      notes: submission.notes,
      deadline: submission.deadline,
      files: (submission.files ?? []).map(fileName),
    },
    notes: history.flatMap(({ updatedBy, updatedAt, action, note }) =>
      note === null ? [] : { by: updatedBy, at: updatedAt, action, note },
    ),
    issued: history
      .filter(({ revision }) => issued.includes(revision))
      .map(({ revision, updatedAt, updatedBy, quoted }) => ({
        revision,
        at: updatedAt,
        by: updatedBy,
        quoted,
      })),
  };
}
