import { useEffect } from 'react';
import type { Loaded } from '../api/use-load.js';

const POLL_MS = 700;

/** Asks again after each answer, while `goesOn` is true. */
export function usePolling<T>({ value, reload }: Loaded<T>, goesOn: (value: T) => boolean): void {
  const isDue = value !== undefined && goesOn(value);
  useEffect(() => {
    if (!isDue) return;
    const timer = setTimeout(reload, POLL_MS);
    return () => clearTimeout(timer);
  }, [isDue, value, reload]);
}
