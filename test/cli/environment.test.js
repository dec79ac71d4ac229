import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { bookFolder, serve } from '../server/harness.js';
import { ratebook } from '../support/command.js';
import { newSqlite } from '../support/databases.js';
import { vans } from '../support/vans.js';

const withEnv = (variables) => ({ env: { ...process.env, RATEBOOK_DB: newSqlite(), ...variables } });

test('every option of serve names its variable', () => {
  const options = ratebook(['serve', '--help'])
    .stdout.split(/^ {2}(?=--)/m)
    .slice(1);
  expect(options.length).toBeGreaterThan(9);
  for (const text of options) {
    const name = /^--(?:no-)?([\w-]+)/.exec(text)[1].toUpperCase().replaceAll('-', '_');
    expect(text).toContain(`RATEBOOK_${name}`);
  }
});

test('the environment gives lists, numbers and switches, and the command line overrules it', async () => {
  const books = [await bookFolder(), await bookFolder(vans({ name: 'cars' }))].join(delimiter);
  const service = await serve(
    [],
    withEnv({ RATEBOOK_BOOK: books, RATEBOOK_RATE_LIMIT: '1', RATEBOOK_PORT: 'overruled' }),
  );
  expect(service.books).toEqual(['cars', 'vans']);
  const statuses = [await service.send('GET', '/v1/books'), await service.send('GET', '/v1/books')];
  expect(statuses.map(({ status }) => status)).toEqual([200, 429]);
  expect((await serve([], withEnv({ RATEBOOK_EXAMPLES: 'false', RATEBOOK_HOST: '' }))).books).toEqual([]);
});

test.each([
  [{ RATEBOOK_PORT: 'eighty' }, 'RATEBOOK_PORT is "eighty". Give a whole number'],
  [{ RATEBOOK_JOBS: 'perhaps' }, 'Give true or false'],
  [{ RATEBOOK_LOG_LEVEL: 'loud' }, 'debug, info'],
  [{ RATEBOOK_TRUST_PROXY: '127.0.0.1, true' }, '--trust-proxy has "true"'],
  [{ RATEBOOK_TRUST_PROXY: '1' }, '--trust-proxy has "1"'],
  [{ RATEBOOK_TRUST_PROXY: '127.0.0.0/33', RATEBOOK_PORT: 'tcp://127.0.0.1:3000' }, '--trust-proxy has'],
])('%j is refused in one line', (variables, words) => {
  const { status, stderr } = ratebook(['serve'], { ...withEnv(variables), timeout: 60_000 });
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
});
