import { randomUUID } from 'node:crypto';
import { cp, mkdir, readdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/errors.js';
import { asFileFault } from '../../tables/file-faults.js';
import { MANIFEST_FILE } from '../schema/manifest.js';
import type { RateBook } from '../schema/rate-book.js';
import { bookFromFiles } from './read.js';

export const FIT_REPORT_FILE = 'report.html';

/**
 * Reads and checks the rate book in a folder, and returns it as plain data that you can inspect, edit or
 * save as JSON.
 *
 * @example
 * import { readBook } from 'ratebook';
 *
 * const book = await readBook('rating-tables/fleet');
 * console.log(Object.keys(book.perils), book.pricing.commission);
 */
export async function readBook(directory: string): Promise<RateBook> {
  try {
    return await bookFromFiles((name) =>
      readFile(join(directory, name)).catch((error: NodeJS.ErrnoException) => {
        const isNoBook = name === MANIFEST_FILE && ['ENOENT', 'ENOTDIR'].includes(error.code ?? '');
        if (!isNoBook) throw asFileFault(error, name);
        const message = 'There is no rate book here. Name the folder that `ratebook fit --out` wrote.';
        throw new InputError({ file: name, message });
      }),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map((fault) => ({ ...fault, file: join(directory, fault.file ?? '') })),
    );
  }
}

/**
 * Writes a rate book to a folder, as a manifest and CSV tables. `extraFiles` adds other text files, by name.
 * Even if writing fails, the folder holds either the old book or the new one, never a mixture. Other files
 * in it are kept, but a folder that has files and no book is refused.
 *
 * @example
 * import { readBook, writeBook } from 'ratebook';
 *
 * const book = await readBook('rating-tables/fleet');
 * await writeBook(book, 'fleet-copy', { 'notes.txt': 'A copy to experiment on.' });
 */
export async function writeBook(
  book: RateBook,
  directory: string,
  extraFiles: Record<string, string> = {},
): Promise<void> {
  const { bookToFiles } = await import('./write.js');
  const target = await realpath(directory).catch(() => resolve(directory));
  const draft = join(dirname(target), `.${basename(target)}.${randomUUID()}`);
  const replaced = `${draft}.old`;
  try {
    const kept = await filesToKeep(target, directory);
    await mkdir(draft, { recursive: true });
    for (const name of kept ?? []) {
      const options = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true };
      await cp(join(target, name), join(draft, name), options);
    }
    for (const [name, text] of [...bookToFiles(book), ...Object.entries(extraFiles)]) {
      await rm(join(draft, name), { force: true });
      await writeFile(join(draft, name), text, { flush: true });
    }
    if (kept) await rename(target, replaced);
    await rename(draft, target).catch(async (error: unknown) => {
      if (kept) await rename(replaced, target);
      throw error;
    });
    await rm(replaced, { recursive: true, force: true });
  } catch (error) {
    await rm(draft, { recursive: true, force: true }).catch(() => undefined);
    throw asFileFault(error, directory);
  }
}

/** What a folder holds besides its book. Undefined where there is no folder yet. */
async function filesToKeep(target: string, shown: string): Promise<string[] | undefined> {
  const names = await readdir(target).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (!names) return undefined;
  if (names.length > 0 && !names.includes(MANIFEST_FILE)) {
    const message = 'This folder holds other files and no rate book. Name a new or empty folder.';
    throw new InputError({ file: shown, message });
  }
  const own = new Set([FIT_REPORT_FILE]);
  // An old book that cannot be read is replaced too; only the tables that it got to are known as its own.
  await bookFromFiles((name) => {
    // A workbook that a table came from may hold more than that table.
    if (/\.(csv|yaml)$/.test(name)) own.add(name);
    return readFile(join(target, name));
  }).catch(() => undefined);
  return names.filter((name) => !own.has(name));
}
