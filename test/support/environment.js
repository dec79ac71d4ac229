import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));

/** For `describe.skipIf`: true when something optional is absent. CI must have everything. */
export function lacks(what, present) {
  if (present) return false;
  if (process.env.CI) throw new Error(`CI requires ${what}.`);
  console.warn(`Skipping the tests that need ${what}.`);
  return true;
}

const dataFolder = process.env.RATEBOOK_DATA ?? join(projectRoot, '../shared/data');

export const publicData = (path) => join(dataFolder, path);

export const lacksPublicData = () => lacks('the public data sets (RATEBOOK_DATA)', existsSync(dataFolder));
