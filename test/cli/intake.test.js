import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ratebook } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const FILES = ['cover', 'vehicles', 'experience'].map((name) => `models/fleet/submission/${name}.csv`);
const BOOK = ['--book', 'rating-tables/fleet'];

it('succeeds with questions open, and writes a risk that is priced only once they are answered', () => {
  const folder = scratchFolder({ 'answers.yaml': 'past:excess: 500\nfactor:VehicleType: Car\n' });
  const out = join(folder, 'risk.yaml');
  const asked = ratebook(['intake', ...FILES, ...BOOK, '--out', out, '--json']);
  expect([asked.status, asked.json.questions.length]).toEqual([0, 3]);
  expect(asked.json.totals).toEqual({ claimCount: 6, incurred: 16_950 });
  expect(ratebook(['quote', out, ...BOOK]).status).toBe(2);

  const answers = ['--answers', join(folder, 'answers.yaml'), '--answer', 'factor:Use=Own goods'];
  expect(ratebook(['intake', ...FILES, ...BOOK, '--out', out, ...answers]).stdout).toContain(
    'no questions to answer',
  );
  const quote = ratebook(['quote', out, ...BOOK, '--json']).json;
  // Six vehicles for the year, and one for the 275 of 366 days from 1 July.
  expect([quote.items.length, quote.referrals]).toEqual([7, []]);
  expect(quote.exposure).toBeCloseTo(6 + 275 / 366, 9);
});

it('refuses a file that is not there, and writes nothing', () => {
  const out = join(scratchFolder(), 'risk.yaml');
  const { status, stderr } = ratebook(['intake', FILES[0], 'absent.xlsx', ...BOOK, '--out', out]);
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toContain('absent.xlsx: There is no such file');
});
