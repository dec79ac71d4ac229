import { useMemo } from 'react';
import type { RateBook } from '../../book/schema/rate-book.js';
import type { BookListing } from '../../server/api/books.js';
import { call } from '../api/client.js';
import { useLoad, type Loaded } from '../api/use-load.js';

// A version never changes, so a step of a quote need not blank the page to fetch it again.
const seen = new Map<string, RateBook>();

export function useBook({ name, version }: { name: string; version: string }): Loaded<RateBook> {
  const key = `${version} ${name}`;
  const loaded = useLoad(
    useMemo(
      () => async (signal: AbortSignal) => {
        const params = { name, version };
        const book =
          seen.get(key) ?? (await call('GET /v1/books/:name/versions/:version', { params, signal })).content;
        seen.set(key, book);
        return book;
      },
      [key, name, version],
    ),
  );
  return { ...loaded, latest: seen.get(key) ?? loaded.latest };
}

export const publishedBooks = (books: BookListing[]): BookListing[] =>
  books.filter(({ versions }) => versions.some(({ status }) => status === 'published'));
