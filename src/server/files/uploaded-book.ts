import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { bookFromFiles } from '../../book/files/read.js';
import { MANIFEST_FILE } from '../../book/schema/manifest.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { bookFromWorkbook } from '../../book/workbook/load.js';
import { InputError } from '../../core/errors.js';
import { confinedFolder } from './confined-folder.js';
import { withUploads } from './copies.js';
import { requireReadableAtOnce, requireUpload, type Uploads } from './find-uploads.js';

/** The book in an upload: a manifest and its tables, in any one folder, or else a workbook. */
export async function uploadedBook(uploads: Uploads, id: string): Promise<RateBook> {
  const { files } = await requireUpload(uploads, id, 'upload');
  requireReadableAtOnce(files);
  const names = files.map(({ name }) => name);
  const manifests = names.filter((name) => posix.basename(name) === MANIFEST_FILE);
  const books = manifests.length > 0 ? manifests : names.filter((name) => /\.(xls[xmb]?|ods)$/i.test(name));
  if (books.length !== 1) {
    throw new InputError({
      path: 'upload',
      message: `The upload holds ${books.length} books. Send exactly one, either as ${MANIFEST_FILE} with its CSV tables or as a workbook.`,
    });
  }
  return withUploads(uploads.db, [id], async (copies) => {
    const folder = confinedFolder(copies);
    if (manifests.length === 0) return bookFromWorkbook(await readFile(folder.path(books[0])), books[0]);
    const beside = folder.beside(books[0]);
    return bookFromFiles(async (name) => readFile(beside.path(name)));
  });
}
