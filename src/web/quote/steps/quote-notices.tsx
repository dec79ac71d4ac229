import type { PolicyView, StoredQuote } from '../../../server/api/quote-shapes.js';
import { Warnings } from '../../controls/notices.js';
import type { Drafting } from '../../draft/use-draft.js';
import { href } from '../../shell/route.js';
import { useSession } from '../../shell/session.js';
import { date, instant, money } from '../../text/format.js';
import { ACTION_WORDS } from './action-words.js';

/** The quote's status, and any warnings that the user should read before working on it. */
export function QuoteNotices({
  drafting,
  stored,
  isPast,
  policy,
  submission,
}: {
  drafting: Drafting;
  stored?: StoredQuote;
  isPast?: boolean;
  policy?: PolicyView;
  submission?: { id: string; reference: string };
}) {
  const { local } = useSession();
  const warnings = [
    ...(stored && !isPast && !drafting.isDirty ? stored.notices : []),
    drafting.storageFailed &&
      'This browser could not store your changes. Save them now, or you will lose them if you reload the page.',
    drafting.hasConflict &&
      `${stored?.updatedBy} has saved this quote since you typed these changes. If you save, you will overwrite their version. To see it, discard your changes.`,
    drafting.isDirty &&
      stored &&
      stored.status !== 'draft' &&
      'Saving takes the quote back to draft, and cancels any approval or offer.',
  ].filter((warning) => typeof warning === 'string');
  return (
    <>
      <Warnings warnings={warnings} />
      {stored && isPast && (
        <p className="notice caution">
          You are looking at revision {stored.revision}, which cannot be edited.{' '}
          <a href={href(['quotes', stored.id])}>Go to the latest revision</a>
        </p>
      )}
      {policy && policy.transactions.length > 1 && (
        <p className="notice">
          These are the terms from {date(policy.terms.from)}, priced for a full term.
          {policy.cancelledFrom && ` The policy is cancelled from ${date(policy.cancelledFrom)}.`}
          {policy.terms.premium !== policy.terms.quote.premium.quoted &&
            ` The full-term premium charged is ${money(policy.terms.premium, policy.currency)}. The price shown was calculated by a different release of Ratebook.`}
        </p>
      )}
      {stored && (
        <p className="note spaced">
          <span>
            {ACTION_WORDS[stored.action]} by {stored.updatedBy}, {instant(stored.updatedAt)}
            {stored.note && (
              <>
                : <q>{stored.note}</q>
              </>
            )}
          </span>
          {!local && <span>Owner: {[stored.owner, stored.team].filter(Boolean).join(', ')}</span>}
          {stored.status === 'offered' && <span>Offer open until {date(stored.validUntil)}</span>}
          {stored.policy && stored.policy.movements.length > 0 && (
            <strong>Written premium to date: {money(stored.policy.written, stored.currency)}</strong>
          )}
          {submission && <a href={href(['submissions', submission.id])}>Submission {submission.reference}</a>}
          {stored.parent && <a href={href(['quotes', stored.parent])}>Go to the policy</a>}
          {stored.policy?.renewedBy && (
            <a href={href(['quotes', stored.policy.renewedBy])}>Go to the renewal</a>
          )}
        </p>
      )}
    </>
  );
}
