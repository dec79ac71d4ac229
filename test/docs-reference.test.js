import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { generateReference } from '../scripts/docs/pages.mjs';
import { projectRoot } from './support/environment.js';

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
});
