import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));

function skips(what) {
  console.warn(`Skipping the tests that need ${what}.`);
  return true;
}

/** For `describe.skipIf`: true when a program is absent. CI installs them all, so there it is an error. */
export function lacks(what, present) {
  if (present) return false;
  if (process.env.CI) throw new Error(`CI requires ${what}.`);
  return skips(what);
}

const dataFolder = process.env.RATEBOOK_DATA ?? join(projectRoot, '../shared/data');

export const publicData = (path) => join(dataFolder, path);

/** The data sets cannot be shipped or installed, so even CI may be without them. */
export const lacksPublicData = () => !existsSync(dataFolder) && skips('the public data sets (RATEBOOK_DATA)');
