import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, withFileContext, type Fault } from '../../core/errors.js';
import { pathFrom, placeOf } from '../../core/schema/origin.js';
import { parseDocument } from '../../tables/document.js';
import { compileBook, type CompiledBook } from '../compile/book.js';
import { MANIFEST_FILE } from '../schema/manifest.js';
import { readBook } from './directory.js';

/**
 * Reads, checks and compiles the rate book in a folder, ready for pricing. It throws an `InputError` if the
 * book has errors.
 *
 * @example
 * import { loadBook } from 'ratebook';
 *
 * const { book } = await loadBook('rating-tables/fleet');
 * console.log(book.name, book.version);
 */
export async function loadBook(directory: string): Promise<CompiledBook> {
  const book = await readBook(directory);
  return withFileContext(join(directory, MANIFEST_FILE), () => compileBook(book));
}

/** An error that gives each fault its line in the book's manifest. */
export async function inManifest(directory: string, faults: Fault[]): Promise<InputError> {
  const file = join(directory, MANIFEST_FILE);
  const manifest = parseDocument(await readFile(file), file);
  return new InputError(
    faults.map((fault) => ({ file, place: placeOf(manifest, pathFrom(fault.path)), ...fault })),
  );
}
