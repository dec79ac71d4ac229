import { useCallback, useEffect, useMemo, useState } from 'react';
import type { Fault } from '../../core/errors.js';
import { call, faultsOf, type Address, type Answer, type Route } from './client.js';

export type Loader<T> = (signal: AbortSignal) => Promise<T>;

export interface Loaded<T> {
  /** The result of the current `load`, once it has arrived. */
  value?: T;
  /** The last result to arrive, which may be from an earlier `load`. */
  latest?: T;
  faults?: Fault[];
  reload: () => void;
}

/** Runs `load` whenever it changes, after `delay` milliseconds. The result of an earlier `load` is ignored. */
export function useLoad<T>(load: Loader<T> | undefined, delay = 0): Loaded<T> {
  const [round, setRound] = useState(0);
  const [answer, setAnswer] = useState<{ to: Loader<T>; value?: T; faults?: Fault[] }>();
  useEffect(() => {
    if (!load) return;
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      load(signal).then(
        (value) => signal.aborted || setAnswer({ to: load, value }),
        (error) => signal.aborted || setAnswer({ to: load, faults: faultsOf(error) }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [load, delay, round]);
  const reload = useCallback(() => setRound((last) => last + 1), []);
  const present = answer?.to === load ? answer : undefined;
  return { value: present?.value, faults: present?.faults, latest: answer?.value, reload };
}

type GetRoute = Extract<Route, `GET ${string}`>;

/** Reads a route. With a null address, it waits. */
export function useGet<R extends GetRoute>(route: R, address: Address<R> | null = {}): Loaded<Answer<R>> {
  const key = JSON.stringify(address);
  const load = useMemo(() => {
    const given = JSON.parse(key) as Address<R> | null;
    return given ? (signal: AbortSignal) => call(route, { ...given, signal }) : undefined;
  }, [route, key]);
  return useLoad(load);
}

type PagedRoute = { [R in GetRoute]: Answer<R> extends { next: number | null } ? R : never }[GetRoute];

/** How long a filtered list waits after a keystroke before it asks again. */
export const SEARCH_PAUSE_MS = 150;

/** Reads a list, and one more page each time `more` is called. */
export function usePages<R extends PagedRoute>(route: R, query: Address<R>['query'], delay = 0) {
  type Items = Answer<R>['items'];
  const key = JSON.stringify(query);
  const [wanted, setWanted] = useState({ key, pages: 1 });
  const pages = wanted.key === key ? wanted.pages : 1;
  const load = useCallback(
    async (signal: AbortSignal) => {
      const items: unknown[] = [];
      let cursor: number | undefined;
      for (let page = 0; page === 0 || (page < pages && cursor !== undefined); page++) {
        const answer = await call<PagedRoute>(route, {
          query: { ...JSON.parse(key), cursor } as object,
          signal,
        });
        items.push(...answer.items);
        cursor = answer.next ?? undefined;
      }
      const more = cursor === undefined ? undefined : () => setWanted({ key, pages: pages + 1 });
      return { items: items as Items, more };
    },
    [route, key, pages],
  );
  return useLoad(load, delay);
}
