import { InputError, type Fault } from '../../core/errors.js';
import type { Folder } from '../../tables/folder.js';
import { readSheets, type Sheet } from '../../tables/sheets.js';

export const MOST_FILES = 50;

export interface BrokersFiles {
  sheets: Sheet[];
  /** A submission often comes with a survey or a letter, which must not stop the rest from being read. */
  unread: { file: string; message: string }[];
}

/**
 * Reads the files of a broker's submission, ready for `takeIn`. A file that cannot be read is listed in the
 * result's `unread`. `nameOf` gives the name by which messages refer to a file, if that should not be its
 * path.
 *
 * @example
 * import { localFolder, readBrokersFiles } from 'ratebook';
 *
 * const files = await readBrokersFiles(['vehicles.csv'], localFolder('models/fleet/submission'));
 * console.log(files.unread);
 */
export async function readBrokersFiles(
  paths: string[],
  folder: Folder,
  nameOf = (path: string) => path,
): Promise<BrokersFiles> {
  if (paths.length > MOST_FILES)
    throw new InputError(`A submission takes at most ${MOST_FILES} files. Remove those that are not priced.`);
  const names = paths.map(nameOf);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice !== undefined)
    throw new InputError({ file: twice, message: 'Two files have this name. Remove or rename one.' });
  const sheets: Sheet[] = [];
  const faults: (Fault & { file: string })[] = [];
  for (const [at, path] of paths.entries()) {
    try {
      const own = await readSheets(path, folder);
      if (own.every(({ rows }) => rows.length === 0)) throw new InputError('It is empty. Ask for it again.');
      sheets.push(...own.map((sheet) => ({ ...sheet, file: names[at] })));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push({ ...error.faults[0], file: names[at] });
    }
  }
  if (sheets.length > 0) return { sheets, unread: faults };
  throw new InputError(faults.length > 0 ? faults : "There is nothing to read. Give the broker's files.");
}
