import { useEffect, useId, useRef, type ReactNode } from 'react';
import { useAction } from '../api/use-action.js';
import { Faults } from './notices.js';

interface Props {
  title: string;
  onClose: () => void;
  wide?: boolean;
  /** The submit button's label and action. The dialog closes when that succeeds, and shows why if it does not. */
  submit?: { label: string; run: () => Promise<unknown>; disabled?: boolean };
  children: ReactNode;
}

export function Dialog({ title, onClose, wide, submit, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const action = useAction();
  const id = useId();
  useEffect(() => dialog.current?.showModal(), []);
  // Closing the element, rather than removing it, gives the focus back to where it was.
  const close = () => dialog.current?.close();
  return (
    <dialog ref={dialog} className={wide ? 'wide' : undefined} aria-labelledby={id} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (submit && !action.busy) action.run(() => submit.run().then(close));
        }}
      >
        <h2 id={id}>{title}</h2>
        <div className="dialog-body">{children}</div>
        <Faults faults={action.faults} />
        <div className="dialog-buttons">
          <button type="button" onClick={close}>
            {submit ? 'Cancel' : 'Close'}
          </button>
          {submit && (
            <button className="primary" disabled={submit.disabled} aria-busy={action.busy}>
              {submit.label}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}
