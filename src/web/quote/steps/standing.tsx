import type { PolicyView, StoredQuote } from '../../../server/api/quote-shapes.js';
import { Warnings } from '../../controls/notices.js';
import type { Drafting } from '../../draft/use-draft.js';
import { href } from '../../shell/route.js';
import { useSession } from '../../shell/session.js';
import { date, instant, money } from '../../text/format.js';

export const ACTION_WORDS: Record<StoredQuote['action'], string> = {
  create: 'Created',
  edit: 'Edited',
  conditions: 'Conditions changed',
  refer: 'Referred',
  approve: 'Approved',
  'send-back': 'Sent back',
  offer: 'Offered',
  bind: 'Bound',
  decline: 'Declined',
  lapse: 'Marked as not taken up',
  change: 'Changed',
  cancel: 'Cancelled',
  reinstate: 'Reinstated',
  declare: 'Declared',
  renew: 'Renewed',
  assign: 'Assigned',
};

/** What a reader must know about where the quote stands before working on it. */
export function Standing({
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
    drafting.isUnkept && 'This browser will not keep your changes through a reload. Save them.',
    drafting.isOvertaken &&
      `${stored?.updatedBy} has saved this quote since you typed these changes. Saving yours replaces that; discard them to see it.`,
    drafting.isDirty &&
      stored &&
      stored.status !== 'draft' &&
      'Saving takes the quote back to draft, and ends any approval or offer.',
  ].filter((warning) => typeof warning === 'string');
  return (
    <>
      <Warnings warnings={warnings} />
      {stored && isPast && (
        <p className="notice caution">
          This is revision {stored.revision}, as it stood.{' '}
          <a href={href(['quotes', stored.id])}>Go to the latest</a>
        </p>
      )}
      {policy && policy.transactions.length > 1 && (
        <p className="notice">
          These are the terms from {date(policy.terms.from)}, priced for a full term.
          {policy.cancelledFrom && ` The policy is cancelled from ${date(policy.cancelledFrom)}.`}
          {policy.terms.premium !== policy.terms.quote.premium.quoted &&
            ` For a full term they are charged at ${money(policy.terms.premium, policy.currency)}; the price shown is another release's.`}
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
          {stored.status === 'offered' && <span>Open until {date(stored.validUntil)}</span>}
          {stored.policy && stored.policy.movements.length > 0 && (
            <strong>Written after movements: {money(stored.policy.written, stored.currency)}</strong>
          )}
          {submission && <a href={href(['submissions', submission.id])}>Submission {submission.reference}</a>}
          {stored.parent && <a href={href(['quotes', stored.parent])}>The policy that it follows</a>}
          {stored.policy?.renewedBy && <a href={href(['quotes', stored.policy.renewedBy])}>Its renewal</a>}
        </p>
      )}
    </>
  );
}
