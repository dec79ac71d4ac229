import { dirname, resolve } from 'node:path';

/** Turns the file names in a model, risk or study into paths. Every named file is opened through one, so your own can restrict what is read. */
export interface Folder {
  /** The path on disk of a named file. Throws an InputError for a name that is not allowed. */
  path(name: string): string;
  /** The folder that the names inside that file are relative to. */
  beside(name: string): Folder;
}

/**
 * Returns the `Folder` for a directory on disk, which defaults to the current one. Functions that read files
 * take a `Folder`, and look for each file name relative to it. It does not confine names to the directory,
 * so do not use it for names that an untrusted person supplies.
 *
 * @example
 * import { localFolder } from 'ratebook';
 *
 * console.log(localFolder('models/fleet').path('model.yaml'));
 */
export function localFolder(directory: string = '.'): Folder {
  return {
    path: (name) => resolve(directory, name),
    beside: (name) => localFolder(dirname(resolve(directory, name))),
  };
}
