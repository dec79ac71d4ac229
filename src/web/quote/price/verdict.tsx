import type { AuthorityCheck, StoredQuote } from '../../../server/api/quote-shapes.js';
import { Lines } from '../../controls/notices.js';

export function Verdict({
  authority: { refers, reasons },
  approver,
}: {
  authority: AuthorityCheck;
  approver?: string;
}) {
  const words = refers
    ? 'This quote needs approval'
    : approver
      ? `Approved by ${approver}`
      : 'Within your authority';
  return (
    <div className={refers ? 'notice caution' : 'notice good'}>
      <strong>{words}</strong>
      {reasons.length > 0 && <Lines lines={reasons.map(({ reason }) => reason)} />}
    </div>
  );
}

/** Shows the original reasons for the referral, even to an approver whose authority covers them. */
export function Referred({ quote: { referral, authority, actions } }: { quote: StoredQuote }) {
  const reasons = referral?.reasons ?? authority.reasons.map(({ reason }) => reason);
  return (
    <div className="notice caution">
      <strong>{referral ? `Referred by ${referral.by}` : 'Referred'}</strong>
      {reasons.length > 0 && <Lines lines={reasons} />}
      <p>
        {actions.includes('approve')
          ? 'You can approve it.'
          : 'It is waiting for an approver with enough authority.'}
      </p>
    </div>
  );
}
