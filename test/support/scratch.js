import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { projectRoot } from './environment.js';

const folders = [];

export const removeScratchFolders = () =>
  folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true }));

/** A new folder holding `files` (name to text, bytes or a JSON value), removed after the test file. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(path, raw ? content : JSON.stringify(content));
  }
  return folder;
}

/** A scratch folder in which the manual's examples run: it has the built package, its books and its data. */
export function projectUsingRatebook(files) {
  const folder = scratchFolder(files);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(projectRoot, join(folder, 'node_modules/ratebook'));
  for (const name of ['models', 'rating-tables']) symlinkSync(join(projectRoot, name), join(folder, name));
  return folder;
}
