import { useState, type SyntheticEvent } from 'react';
import type { Fault } from '../../core/errors.js';
import { faultsOf } from './client.js';

/** Runs a user's action, and tracks whether it is under way and why it failed. */
export function useAction() {
  const [state, setState] = useState<{ busy?: boolean; faults?: Fault[] }>({});
  const run = (work: () => Promise<unknown>): void => {
    setState({ busy: true });
    work().then(
      () => setState({}),
      (error) => setState({ faults: faultsOf(error) }),
    );
  };
  /** A form's `onSubmit`. Submitting again while the work is under way does nothing. */
  const onSubmit = (work: () => Promise<unknown>) => (event: SyntheticEvent) => {
    event.preventDefault();
    if (!state.busy) run(work);
  };
  return { ...state, run, onSubmit };
}
