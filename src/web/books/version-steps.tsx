import { useState } from 'react';
import type { BookVersion } from '../../store/records/book.js';
import { call } from '../api/client.js';
import { Dialog } from '../controls/dialog.js';
import { Input, TextArea } from '../controls/inputs.js';
import { useSession } from '../shell/session.js';

const STEPS = {
  approve: {
    label: 'Approve',
    description: 'Approving this version allows it to be published. It is not used for quotes until then.',
  },
  publish: {
    label: 'Publish',
    description:
      'New quotes that incept from this date will be priced on this version. Offers already made are not affected.',
  },
  'roll-back': {
    label: 'Roll back',
    description:
      'The version that was in force before this one will be used again. If there was none, nobody will be able to quote on this book.',
  },
};
type StepName = keyof typeof STEPS;

/** The step that a version can take next, for those who may take it. */
export function VersionSteps({ version, onDone }: { version: BookVersion; onDone: () => void }) {
  const { hasRole, user, local } = useSession();
  const [open, setOpen] = useState<StepName>();
  const { status, createdBy } = version;
  const step = status === 'draft' ? 'approve' : status === 'published' ? 'roll-back' : 'publish';
  if (!hasRole('actuary', step === 'approve' ? 'approver' : 'administrator')) return null;
  if (step === 'approve' && createdBy === user.name && !local)
    return <span className="note">Someone else must approve your draft.</span>;
  return (
    <>
      <button
        type="button"
        className={step === 'roll-back' ? undefined : 'primary'}
        onClick={() => setOpen(step)}
      >
        {STEPS[step].label}…
      </button>
      {open && (
        <StepDialog step={open} version={version} onDone={onDone} onClose={() => setOpen(undefined)} />
      )}
    </>
  );
}

function StepDialog(props: {
  step: StepName;
  version: BookVersion;
  onDone: () => void;
  onClose: () => void;
}) {
  const { step, onDone, onClose } = props;
  const { name, version } = props.version;
  const [effective, setEffective] = useState(useSession().today);
  const [typedNote, setNote] = useState('');
  const { label, description } = STEPS[step];
  async function run() {
    const [params, note] = [{ name, version }, typedNote.trim() || undefined];
    await (step === 'publish'
      ? call('POST /v1/books/:name/versions/:version/publish', { params, body: { effective, note } })
      : call(`POST /v1/books/:name/versions/:version/${step}`, { params, body: { note } }));
    onDone();
  }
  return (
    <Dialog title={`${label} ${name} ${version}`} onClose={onClose} submit={{ label, run }}>
      {step === 'publish' && (
        <Input label="First inception date" type="date" required value={effective} onChange={setEffective} />
      )}
      <p>{description}</p>
      <TextArea label="Note (optional)" maxLength={2000} value={typedNote} onChange={setNote} />
    </Dialog>
  );
}
