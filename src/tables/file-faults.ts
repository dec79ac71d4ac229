import { InputError } from '../core/errors.js';

const CAUSES = new Map([
  [
    'ENOENT',
    'There is no such file or folder. Check the name. A path written inside a file is relative to that file.',
  ],
  ['ENOTDIR', 'Part of this path is a file, not a folder.'],
  ['EISDIR', 'This is a folder. Name a file.'],
  ['EEXIST', 'Part of this path is a file, not a folder.'],
  ['EACCES', 'Permission is denied.'],
  ['EPERM', 'Permission is denied.'],
  ['EROFS', 'This disk is read-only.'],
  ['EBUSY', 'Another program has the file open. Close it there and try again.'],
  ['ENAMETOOLONG', 'The name is too long.'],
  ['ELOOP', 'The symbolic links in this path form a loop.'],
  ['ERR_INVALID_ARG_VALUE', 'This is not a valid file name.'],
  ['Z_BUF_ERROR', 'The compressed file is cut off. Copy or download it again.'],
  ['Z_DATA_ERROR', 'The compressed file is damaged. Copy or download it again.'],
]);

/** An error from the file system as an InputError, where the user can fix it. */
export function asFileFault(error: unknown, file: string): unknown {
  const message = CAUSES.get((error as NodeJS.ErrnoException | undefined)?.code ?? '');
  return message ? new InputError({ file, message }) : error;
}
