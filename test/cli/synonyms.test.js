// The suggestion must reach the user through every interface, each of which checks its input separately.
import { expect, it } from 'vitest';
import { loadBook, price } from '../../src/index.ts';
import { handWritten } from '../book/hand-written.js';
import { openService } from '../server/harness.js';
import { ratebook } from '../support/command.js';
import { newSqlite } from '../support/databases.js';
import { scratchFolder } from '../support/scratch.js';

const MESSAGE = 'Unknown key "deductible". Did you mean "excess"?';
const risk = { inception: '2027-01-01', items: [{ factors: { Area: 'City', Age: 22 } }], deductible: 500 };

it.each([
  ['a risk', ['quote', 'risk.json', '--book', '.'], { ...handWritten, 'risk.json': risk }],
  [
    'a model',
    ['fit', 'model.yaml', '--out', 'book'],
    { 'model.yaml': 'name: a\ncurrency: GBP\npolicies: { file: a.csv }\ncover: { deductible: 100 }\n' },
  ],
  [
    'a book',
    ['check', '.'],
    { 'manifest.yaml': 'formatVersion: 1\nname: a\ncurrency: GBP\nlayout: { deductible: Ded }\n' },
  ],
])('suggests `excess` for `deductible` in %s, on the command line', (_, args, files) => {
  expect(ratebook(args, { cwd: scratchFolder(files) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(MESSAGE),
  });
});

it('suggests it in the library', async () => {
  const book = await loadBook(scratchFolder(handWritten));
  expect(() => price(book, risk)).toThrow(MESSAGE);
});

it('suggests it over HTTP', async () => {
  const { local } = await openService(newSqlite());
  expect(await local.send('price', { body: risk })).toMatchObject({
    status: 400,
    body: { errors: [{ path: 'deductible', message: MESSAGE }] },
  });
});
