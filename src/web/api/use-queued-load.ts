import { useMemo, useRef } from 'react';
import { useLoad, type Loaded } from './use-load.js';

const PAUSE_MS = 350;

/**
 * For a request that changes as someone types, and that the service keeps working on even if it is aborted.
 * Only one is in flight at a time, and one that is superseded while it waits is never sent.
 */
export function useQueuedLoad<T>(ask: (() => Promise<T>) | undefined): Loaded<T> {
  const last = useRef<Promise<unknown>>(undefined);
  const load = useMemo(
    () =>
      ask &&
      ((signal: AbortSignal) => {
        const answer = Promise.allSettled([last.current]).then(() => {
          signal.throwIfAborted();
          return ask();
        });
        last.current = answer;
        return answer;
      }),
    [ask],
  );
  return useLoad(load, PAUSE_MS);
}
