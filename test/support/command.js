import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { projectRoot } from './environment.js';

export const builtCommand = join(projectRoot, 'dist/ratebook.js');

/** Runs the built command. `json` is its standard output, parsed. */
export function ratebook(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtCommand, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return {
    status,
    stdout,
    stderr,
    get json() {
      if (status !== 0 && stdout === '') throw new Error(stderr);
      return JSON.parse(stdout);
    },
  };
}
