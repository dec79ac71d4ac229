import { InputError } from '../../core/errors.js';
import { listed, quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { inForce } from '../../store/books/publications.js';
import type { VersionName } from '../../store/books/versions.js';
import type { Shared } from '../shared-state.js';

export const NO_BOOK_PUBLISHED = 'No book is published. Publish one, or start the service with --book.';

function onlyBook({ publications }: Shared): string {
  const names = [...publications.keys()];
  if (names.length === 1) return names[0];
  const message =
    names.length === 0
      ? NO_BOOK_PUBLISHED
      : `Several books are served: ${listed(names.sort())}. Say which one to use.`;
  throw new InputError({ path: 'book', message });
}

/** The published version that prices an inception date. */
export function versionFor(shared: Shared, book: string | undefined, inception: string): VersionName {
  const name = book ?? onlyBook(shared);
  const publications = shared.publications.get(name);
  if (!publications) {
    const hint = suggestion(name, [...shared.publications.keys()], 'published books');
    throw new InputError({ path: 'book', message: `No book named ${quoted(name)} is published. ${hint}` });
  }
  const publication = inForce(publications, inception);
  if (publication) return publication;
  throw new InputError({
    path: 'inception',
    message: `No version of ${quoted(name)} is in force on ${inception}. The first takes effect on ${publications.at(-1)?.effective}.`,
  });
}
