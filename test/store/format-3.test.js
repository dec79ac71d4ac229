// The files in format-3/ were written by the first release with submissions and claims, from the book in
// support/vans.js. Every later release must open them as they are: never make them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadBook } from '../../src/book/files/load.js';
import { price } from '../../src/pricing/price.js';
import { restore } from '../../src/store/backup.js';
import { openService } from '../server/harness.js';
import { onEachDatabase } from '../support/databases.js';
import { scratchFolder } from '../support/scratch.js';

const fixture = (name) => join(import.meta.dirname, 'format-3', name);

/** A submission, bound as a deposit on ten vans and declared at twelve, with one claim and one that matches nothing. */
async function expectWhole(location) {
  const { local, clock } = await openService(location, { books: [] });
  clock.today = '2028-01-15';
  const { items } = await local.get('listQuotes');
  expect(items.map(({ kind }) => kind)).toEqual(['declaration', 'new']);
  for (const params of items) expect((await local.get('replayQuote', { params })).differences).toEqual([]);
  const policy = items.at(-1);
  expect((await local.get('getPolicy', { params: policy })).written).toBe(12 * 625 + 62.5);
  expect(await local.get('quotation', { params: policy, query: { revision: 3 } })).toMatchObject({
    address: '1 Mill Lane',
    issued: { on: '2026-12-15' },
    conditions: [{ text: 'Keys are removed.' }],
    premium: { quoted: 6312.5 },
  });

  const [submission] = (await local.get('listSubmissions')).items;
  expect(await local.get('getSubmission', { params: submission })).toMatchObject({
    notes: 'A good client.',
    quotes: [{ id: policy.id }],
  });
  const { risk, settled } = await local.get('intake', { body: { submission: submission.id } });
  expect(risk.items.map(({ factors }) => factors.Area)).toEqual(['B', 'A']);
  expect(settled.map(({ id }) => id)).toContain('word:Area:country');
  expect((await local.get('monitor')).total).toMatchObject({ actual: 1500, expected: 12 * 400 });
}

test('a SQLite database of format 3 opens whole', () =>
  expectWhole(join(scratchFolder({ db: gunzipSync(readFileSync(fixture('sqlite.gz'))) }), 'db')));

onEachDatabase((newDatabase) => {
  test('a backup of format 3 restores whole', async () => {
    const location = await newDatabase();
    await restore(location, fixture('backup.gz'));
    await expectWhole(location);
  });
});

test('a book with a tariff opens and keeps its version', async () => {
  const folder = join(import.meta.dirname, 'fixtures/tariff-book');
  const compiled = await loadBook(folder);
  const { book } = compiled;
  expect(readFileSync(join(folder, 'manifest.yaml'), 'utf8')).toContain(`version: ${book.version}`);
  // The manual's published example.
  expect(price(compiled, book.examples[0].risk).premium.quoted).toBe(5782);
});
