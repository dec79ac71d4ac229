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

it('a risk has room for so many claims, whatever number of rows they take', async () => {
  const folder = localFolder(
    scratchFolder({ 'claims.csv': 'No,Date,Paid\n1,2025-03-01,5\n1,2025-03-01,6\n2,2025-04-01,7\n' }),
  );
  const read = (room, claim) =>
    readLossRun({ file: 'claims.csv', lossDate: 'Date', paid: 'Paid', claim }, folder, undefined, room);
  expect((await read(3)).claims).toHaveLength(3);
  await expect(read(2)).rejects.toThrow('It has over 2 rows.');
  expect((await read(2, 'No')).claims).toMatchObject([{ paid: 11 }, { paid: 7 }]);
  await expect(read(1, 'No')).rejects.toThrow('It has 2 claims.');
});
