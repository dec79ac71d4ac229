import { expect, it } from 'vitest';
import { readLossRun } from '../../src/intake/loss-run.js';
import { localFolder } from '../../src/tables/folder.js';
import { scratchFolder } from '../support/scratch.js';

it('reads marks for exclusions and catastrophes as flags or as words', async () => {
  const marks = ['Y', 'Storm of July', 'no', 'n/a', ''];
  const rows = marks.map((mark, at) => `2026-07-0${at + 1},100,${mark}`);
  const folder = localFolder(scratchFolder({ 'losses.csv': ['Date,Total,Mark', ...rows].join('\n') }));
  const read = async (key) => {
    const { claims } = await readLossRun(
      { file: 'losses.csv', lossDate: 'Date', incurred: 'Total', [key]: 'Mark' },
      folder,
    );
    return claims.map((claim) => claim[key]);
  };
  expect(await read('catastrophe')).toEqual([true, true, false, false, undefined]);
  expect(await read('exclude')).toEqual(['Y', 'Storm of July', undefined, undefined, undefined]);
});
