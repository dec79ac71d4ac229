import type { AuthorityCheck } from '../../../server/api/quote-shapes.js';
import { Lines } from '../../controls/notices.js';

export function Verdict({
  authority: { refers, reasons },
  approver,
}: {
  authority: AuthorityCheck;
  approver?: string;
}) {
  const needsApproval = refers && approver === undefined;
  const words = approver ? `Approved by ${approver}` : refers ? 'This will refer' : 'Within your authority';
  return (
    <div className={needsApproval ? 'notice caution' : 'notice good'}>
      <strong>{words}</strong>
      {reasons.length > 0 && <Lines lines={reasons.map(({ reason }) => reason)} />}
    </div>
  );
}
