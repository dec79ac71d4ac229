import type { AuthorityCheck } from '../../../server/api/quote-shapes.js';
import { Lines } from '../../controls/notices.js';

export function Verdict({
  authority: { refers, reasons },
  approver,
}: {
  authority: AuthorityCheck;
  approver?: string;
}) {
  const words = refers
    ? 'This needs an approval'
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
