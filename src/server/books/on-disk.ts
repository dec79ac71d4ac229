// Reads the books that the service is started with, and checks them against their examples.
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { inManifest, loadBook } from '../../book/files/load.js';
import { MANIFEST_FILE } from '../../book/schema/manifest.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { describeFault, InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { missingExamples, publicationErrors } from '../../pricing/examples.js';
import { isExampleFailure } from './proof.js';

async function bookFolders(folder: string): Promise<string[]> {
  const isBook = (each: string) => existsSync(join(each, MANIFEST_FILE));
  const names = isBook(folder) ? [] : await readdir(folder).catch(() => []);
  const within = names.filter((name) => !name.startsWith('.')).map((name) => join(folder, name));
  return within.some(isBook) ? within.filter(isBook) : [folder];
}

export interface BookOnDisk {
  book: RateBook;
  warnings: string[];
}

/** An expression that this release refuses is only a warning, since an earlier one served the book. Its quotes refer. */
async function readCheckedBook(folder: string): Promise<BookOnDisk> {
  const compiled = await loadBook(folder);
  const faults = publicationErrors(compiled);
  if (faults.some(isExampleFailure)) throw await inManifest(folder, faults.filter(isExampleFailure));
  const warnings = faults.map((fault) => describeFault({ file: folder, ...fault }));
  if (missingExamples(compiled))
    warnings.push(`${folder}: The tariff has no \`examples\`, so nothing has checked its premiums.`);
  return { book: compiled.book, warnings };
}

export async function readBooks(folders: string[]): Promise<BookOnDisk[]> {
  const books = new Map<string, BookOnDisk>();
  for (const folder of (await Promise.all(folders.map(bookFolders))).flat()) {
    const { book, warnings } = await readCheckedBook(folder);
    if ((books.get(book.name)?.book ?? book).version !== book.version) {
      const message = `Another book is also named ${quoted(book.name)}. Start the service with one of them, and publish the other with an effective date.`;
      throw new InputError({ file: folder, message });
    }
    books.set(book.name, { book, warnings });
  }
  return [...books.values()];
}
