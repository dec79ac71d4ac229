import { join } from 'node:path';
import { withFileContext } from '../../core/errors.js';
import { compileBook, type CompiledBook } from '../compile/book.js';
import { MANIFEST_FILE } from '../schema/manifest.js';
import { readBook } from './directory.js';

/** Reads, checks and compiles the book in a folder. */
export async function loadBook(directory: string): Promise<CompiledBook> {
  const book = await readBook(directory);
  return withFileContext(join(directory, MANIFEST_FILE), () => compileBook(book));
}
