import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { generateReference } from '../scripts/docs/pages.mjs';
import { projectRoot } from './support/environment.js';
import { projectUsingRatebook } from './support/scratch.js';

describe('the generated reference', () => {
  let reference;
  beforeAll(async () => {
    reference = await generateReference();
  });

  it('is up to date', () => {
    const stale = Object.entries(reference.pages)
      .filter(([page, text]) => readFileSync(join(projectRoot, page), 'utf8') !== text)
      .map(([page]) => page);
    expect(stale, 'Run `npm run docs`, and commit the pages that it changes.').toEqual([]);
  });

  it('describes every key, flag and export', () => {
    expect(reference.undescribed).toEqual([]);
  });

  it('has library examples that run on the built package', () => {
    const names = reference.examples.map(({ name }) => name);
    const cwd = projectUsingRatebook({
      ...Object.fromEntries(reference.examples.map(({ name, example }) => [`${name}.mjs`, example])),
      // One process runs them all, so that the package loads once.
      'all.mjs': names.map((name) => `await import('./${name}.mjs');`).join('\n'),
    });
    const { status, stdout, stderr } = spawnSync(process.execPath, ['all.mjs'], { cwd, encoding: 'utf8' });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    // An example that reads a key which no longer exists prints one of these.
    expect(stdout).not.toMatch(/^(undefined|NaN)\b|[^:] (undefined|NaN)$/m);
    expect(stdout).toContain('Did you mean "excess"?');
  });
});
