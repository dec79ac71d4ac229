import { posix } from 'node:path';
import type { Folder } from '../tables/folder.js';
import { fileHash } from './file-hash.js';

/** Where a figure in a book came from. */
export interface StudySource {
  study: string;
  method: string;
  /** The SHA-256 of each file that the study read, its own included, by its path from the model file. */
  files: Record<string, string>;
}

/** Runs the study file `study` through `run`, and notes every file that it opens in the folder it is given. */
export async function withSource<Outcome extends { method: string }>(
  study: string,
  folder: Folder,
  run: (watched: Folder) => Promise<Outcome>,
): Promise<Outcome & { source: StudySource }> {
  const opened = new Map<string, string>();
  const from = (directory: string, name: string) =>
    posix.isAbsolute(name) ? name : posix.join(directory, name);
  const watch = (inner: Folder, directory: string): Folder => ({
    path(name) {
      const path = inner.path(name);
      opened.set(from(directory, name), path);
      return path;
    },
    beside: (name) => watch(inner.beside(name), posix.dirname(from(directory, name))),
  });
  const outcome = await run(watch(folder, '.'));
  const files = await Promise.all(
    [...opened].map(async ([name, path]) => [name, await fileHash(path)] as const),
  );
  return { ...outcome, source: { study, method: outcome.method, files: Object.fromEntries(files) } };
}
