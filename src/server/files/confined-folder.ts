import { join, posix } from 'node:path';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import type { Folder } from '../../tables/folder.js';

/** Uploaded files on disk, by their names under `root`. */
export interface Copies {
  root: string;
  names: string[];
}

/** A folder that resolves only the names of uploaded files, so that no request can reach another path. */
export function confinedFolder({ root, names }: Copies, within = '.'): Folder {
  const locate = (name: string): string => {
    const wanted = posix.join(within, name).replace(/\/$/, '');
    const known = wanted === '.' || names.some((each) => each === wanted || each.startsWith(`${wanted}/`));
    if (known && !posix.isAbsolute(name)) return wanted;
    const near = names.map((each) => posix.relative(within, each));
    throw new InputError(
      `${quoted(name)} is not among the uploaded files. ${suggestion(name, near, 'files')}`,
    );
  };
  return {
    path: (name) => join(root, locate(name)),
    beside: (name) => confinedFolder({ root, names }, posix.dirname(locate(name))),
  };
}
