import { compileBook, type CompiledBook } from '../book/compile/book.js';
import { checkBook } from '../book/seal.js';
import { readStoredBook, type VersionName } from '../store/books/versions.js';
import type { Database } from '../store/tables.js';
import { promiseCache } from './promise-cache.js';

const CACHED_VERSIONS = 64;

export type BookCache = (which: VersionName) => Promise<CompiledBook>;

/** Compiles each stored version once. A version never changes, so nothing here goes stale. */
export function createBookCache(db: Database): BookCache {
  const cached = promiseCache<CompiledBook>(CACHED_VERSIONS);
  return (which) =>
    cached(`${which.version} ${which.name}`, async () =>
      compileBook(checkBook(await readStoredBook(db, which))),
    );
}
