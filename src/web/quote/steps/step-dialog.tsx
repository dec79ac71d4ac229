import { useState } from 'react';
import type { StoredQuote } from '../../../server/api/quote-shapes.js';
import type { Condition, QuoteAction } from '../../../store/records/quote.js';
import { call, randomKey } from '../../api/client.js';
import { Dialog } from '../../controls/dialog.js';
import { Input, Select, TextArea } from '../../controls/inputs.js';
import { Facts } from '../../controls/layout.js';
import { Lines } from '../../controls/notices.js';
import { money, percent, period } from '../../text/format.js';
import { AssigneeFields, type Assignee } from './assignee-fields.js';
import { ConditionFields } from './conditions.js';
import { DeclarationFields } from './declaration-fields.js';
import { NOTHING_DECLARED, readDeclaration } from './typed-declaration.js';

export type StepName = Exclude<QuoteAction, 'edit'>;

export const STEPS: Record<StepName, { label: string; description: string; needsNote?: true }> = {
  assign: {
    label: 'Assign',
    description:
      "Choose a new owner. A policy's mid-term changes and any open renewal move with it. Offers and approvals are not affected.",
  },
  decline: { label: 'Decline', description: 'Turn the risk down. This closes the quote.', needsNote: true },
  lapse: {
    label: 'Not taken up',
    description: 'Record that the business went elsewhere. This closes the quote.',
  },
  cancel: {
    label: 'Cancel policy',
    description:
      'This drafts the cancellation and its refund. The policy does not change until you bind the draft.',
  },
  change: {
    label: 'Change',
    description:
      'This drafts a mid-term change for you to edit, starting from the terms in force on the date below. The policy does not change until you bind the draft.',
  },
  reinstate: {
    label: 'Reinstate',
    description:
      'This drafts the reinstatement, with no gap in cover. The policy stays cancelled until you bind the draft.',
  },
  declare: {
    label: 'Declare',
    description:
      'This drafts the additional or return premium for the declared figures. Once bound, it replaces any earlier declaration.',
  },
  renew: {
    label: 'Renew',
    description:
      'This drafts the renewal from the terms at expiry, using the rate book in force on the renewal date.',
  },
  'send-back': {
    label: 'Send back',
    description: 'Say what must change. The quote goes back to draft.',
    needsNote: true,
  },
  refer: { label: 'Refer', description: "This puts the quote in the approvers' queue." },
  approve: {
    label: 'Approve',
    description: 'You are approving these exact terms. Any later edit cancels the approval.',
  },
  offer: {
    label: 'Offer',
    description:
      'This records the offer, and stores a copy of the quotation. Ratebook does not send it to the broker for you.',
  },
  bind: { label: 'Bind', description: 'This puts the terms in force, and cannot be undone.' },
};

interface Props {
  step: StepName;
  quote: StoredQuote;
  onDone: (quote: StoredQuote) => void;
  onClose: () => void;
}

export function StepDialog({ step, quote, onDone, onClose }: Props) {
  const { label, description, needsNote } = STEPS[step];
  const [typedNote, setNote] = useState('');
  const [day, setDay] = useState('');
  const [option, setOption] = useState('');
  const [assignee, setAssignee] = useState<Assignee>({ owner: quote.owner, team: quote.team ?? undefined });
  const [cancelledBy, setCancelledBy] = useState('insured');
  const [declared, setDeclared] = useState(NOTHING_DECLARED);
  const [conditions, setConditions] = useState<Condition[]>([]);
  const [key] = useState(randomKey);
  const { id, revision, currency, movement, policy, options = [] } = quote;
  const premium = options.find(({ name }) => name === option)?.premium ?? quote.premium;

  const isJudged = step === 'refer' || step === 'approve';
  const reasons =
    (step === 'approve' && quote.referral?.reasons) || quote.authority.reasons.map(({ reason }) => reason);

  function send(): Promise<StoredQuote> {
    const params = { id };
    const note = typedNote.trim() || undefined;
    const creating = { params, idempotencyKey: key + day };
    switch (step) {
      case 'change':
        return call('POST /v1/quotes/:id/change', { ...creating, body: { effective: day, note } });
      case 'cancel':
        return call('POST /v1/quotes/:id/cancel', {
          params,
          idempotencyKey: key + day + cancelledBy,
          body: { effective: day, note, cancelledBy: cancelledBy === 'insurer' ? cancelledBy : undefined },
        });
      case 'declare':
        return call('POST /v1/quotes/:id/declare', {
          params,
          idempotencyKey: key + day + declared.key,
          body: { ...readDeclaration(declared).declaration, effective: day || undefined, note },
        });
      case 'renew':
      case 'reinstate':
        return call(`POST /v1/quotes/:id/${step}`, { ...creating, body: { note } });
      case 'assign':
        return call('POST /v1/quotes/:id/assign', { params, body: { revision, note, ...assignee } });
      case 'approve':
        return call('POST /v1/quotes/:id/approve', { params, body: { revision, note, conditions } });
      case 'offer':
        return call('POST /v1/quotes/:id/offer', {
          params,
          body: { revision, note, validUntil: day || undefined },
        });
      case 'bind':
        return call('POST /v1/quotes/:id/bind', {
          params,
          body: { revision, note, option: option || undefined },
        });
      default:
        return call(`POST /v1/quotes/:id/${step}`, { params, body: { revision, note } });
    }
  }

  return (
    <Dialog
      title={`${label}: ${quote.reference}`}
      onClose={onClose}
      submit={{ label, run: () => send().then(onDone) }}
    >
      <p>{description}</p>
      {step === 'bind' && options.length > 0 && (
        <Select
          label="Terms accepted"
          value={option}
          onChange={setOption}
          blank="As quoted"
          choices={options.map(({ name }) => name)}
        />
      )}
      <Facts
        facts={[
          ['Period', period(quote.inception, quote.expiry)],
          policy
            ? ['Written premium', money(policy.written, currency)]
            : ['Premium', money(movement?.premium ?? premium.quoted, currency)],
          !policy && ['Payable with tax', money(movement?.payable ?? premium.payable, currency)],
          isJudged && premium.adequacy !== null && ['Adequacy', percent(premium.adequacy)],
          isJudged && ['Largest discount, including options', percent(quote.authority.demands.discount)],
        ]}
      />
      {isJudged && reasons.length > 0 && <Lines lines={reasons} />}
      {(step === 'change' || step === 'cancel') && (
        <Input
          label={step === 'change' ? 'First day on the new terms' : 'First day without cover'}
          type="date"
          required
          min={quote.inception}
          max={quote.expiry}
          value={day}
          onChange={setDay}
        />
      )}
      {step === 'cancel' && (
        <Select
          label="Cancelled by"
          hint="A short rate or minimum earned premium applies only where the insured cancels."
          value={cancelledBy}
          onChange={setCancelledBy}
          choices={[
            ['insured', 'The insured'],
            ['insurer', 'The insurer'],
          ]}
        />
      )}
      {step === 'declare' && (
        <>
          <DeclarationFields quote={quote} value={declared} onChange={setDeclared} />
          <Input
            label="Figures as at"
            type="date"
            hint="Leave blank for today."
            min={quote.inception}
            value={day}
            onChange={setDay}
          />
        </>
      )}
      {step === 'approve' && (
        <ConditionFields chosen={conditions} fixed={quote.conditions} onChange={setConditions} />
      )}
      {step === 'assign' && <AssigneeFields value={assignee} onChange={setAssignee} />}
      {step === 'offer' && (
        <Input
          label="Open until"
          type="date"
          hint="Leave blank for 30 days from today."
          value={day}
          onChange={setDay}
        />
      )}
      <TextArea
        label={needsNote ? 'Reason' : 'Note (optional)'}
        required={needsNote}
        maxLength={2000}
        value={typedNote}
        onChange={setNote}
      />
    </Dialog>
  );
}
