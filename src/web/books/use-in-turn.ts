import { useMemo, useRef } from 'react';
import { useLoad, type Loaded } from '../api/use-load.js';

const PAUSE_MS = 350;

/**
 * For a question that changes as someone types, and that the service goes on working at even if it is
 * abandoned. Only one is ever under way, and those overtaken while they wait are never sent.
 */
export function useInTurn<T>(ask: (() => Promise<T>) | undefined): Loaded<T> {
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
