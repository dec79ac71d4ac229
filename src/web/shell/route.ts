// Addresses are in the fragment, so the service need only serve one page.
import { useSyncExternalStore } from 'react';

type Query = Record<string, string | number | undefined>;

export function href(parts: string[], query: Query = {}): string {
  const given = Object.entries(query).flatMap(([key, value]) => (value ? [[key, String(value)]] : []));
  const search = new URLSearchParams(given).toString();
  return `#/${parts.map(encodeURIComponent).join('/')}${search && `?${search}`}`;
}

export const go = (address: string): void => location.assign(address);

/** Leaves no step for the Back button. Unlike `location.replace`, it tells the page at once. */
export function replace(address: string): void {
  history.replaceState(null, '', address);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function useRoute() {
  const [path, search] = useSyncExternalStore(subscribe, () => location.hash).split('?');
  const parts = path.split('/').slice(1).filter(Boolean).map(decoded);
  const query: Record<string, string | undefined> = Object.fromEntries(new URLSearchParams(search));
  return { parts, query, setQuery: (change: Query) => replace(href(parts, { ...query, ...change })) };
}

/** Ties a control to a key of the address, so that a filtered list can be bookmarked and returned to. */
export function useFilters() {
  const { query, setQuery } = useRoute();
  return (key: string) => ({
    value: query[key] ?? '',
    onChange: (value: string) => setQuery({ [key]: value }),
  });
}

/** The order of a list, kept in the address. Choosing a column again reverses it. */
export function useSorting<Key extends string>() {
  const { query, setQuery } = useRoute();
  const sort = query.sort as Key | undefined;
  const order = query.order === 'desc' ? ('desc' as const) : undefined;
  return {
    sort,
    order,
    onSort: (key: string) => setQuery({ sort: key, order: key === sort && !order ? 'desc' : undefined }),
  };
}
