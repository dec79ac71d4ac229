import { dirname, resolve } from 'node:path';

/** Where the file names in a model, risk or study lead. Nothing opens a named file any other way. */
export interface Folder {
  /** The path on disk of a named file. Throws an InputError for a name that is not allowed. */
  path(name: string): string;
  /** The folder that the names inside that file are relative to. */
  beside(name: string): Folder;
}

export function localFolder(directory: string = '.'): Folder {
  return {
    path: (name) => resolve(directory, name),
    beside: (name) => localFolder(dirname(resolve(directory, name))),
  };
}
