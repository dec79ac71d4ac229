// The files in format-1/ were written by the first release, from the book in support/vans.js.
// Every later release must open them as they are: never make them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadBook } from '../../src/book/files/load.js';
import { importWorkbook } from '../../src/book/workbook/load.js';
import { price } from '../../src/pricing/price.js';
import { restore } from '../../src/store/backup.js';
import { openDatabase } from '../../src/store/database.js';
import { openService, PASSWORD } from '../server/harness.js';
import { onEachDatabase } from '../support/databases.js';
import { scratchFolder } from '../support/scratch.js';
import { fleet } from '../support/vans.js';

const fixture = (name) => join(import.meta.dirname, 'format-1', name);

async function expectWhole(location) {
  const { as } = await openService(location, { books: [] });
  const { headers, body } = await as().send('signIn', { body: { name: 'admin', password: PASSWORD } });
  const admin = as({ cookie: headers['set-cookie'].split(';')[0], 'x-csrf-token': body.csrfToken });
  const { items } = await admin.get('listQuotes');
  expect(items).toMatchObject([
    { kind: 'new', status: 'approved', quoted: 0.8 * 6312.5 },
    { kind: 'renewal', status: 'draft', quoted: 14 * 687.5 + 62.5 },
    { kind: 'change', status: 'bound', quoted: (4 * 625) / 5 + 25 },
    { kind: 'new', status: 'bound', quoted: 6312.5 },
  ]);
  for (const params of items) {
    expect((await admin.read(params)).worksheet.length).toBeGreaterThan(0);
    expect((await admin.get('replayQuote', { params })).differences).toEqual([]);
  }
  expect((await admin.get('listJobs')).items).toMatchObject([{ status: 'succeeded' }]);
  expect(await admin.onPolicy('cancel', items[3], { effective: '2027-10-20' })).toMatchObject({
    reference: 'Q-000005',
    movement: { proRata: (-14 * 625) / 5 },
  });
}

test('a book of format 1 opens, keeps its version and gives the same premium', async () => {
  const compiled = await loadBook(fixture('book'));
  expect(readFileSync(fixture('book/manifest.yaml'), 'utf8')).toContain(compiled.book.version);
  expect(price(compiled, fleet()).premium.technical).toBe(6312.5);
});

test('a workbook of format 1 imports as the book that it was exported from', async () => {
  const { book } = await importWorkbook(readFileSync(fixture('book.xlsx')), 'book.xlsx');
  expect(book).toEqual((await loadBook(fixture('book'))).book);
});

// Written by 0.2.0, the first release with these keys.
test('a book with claim sizes for each item opens and keeps its version', async () => {
  const folder = join(import.meta.dirname, 'fixtures/sized-book');
  const { book } = await loadBook(folder);
  expect(readFileSync(join(folder, 'manifest.yaml'), 'utf8')).toContain(`version: ${book.version}`);
  expect(book.perils.all.sizes.tables).toHaveLength(1);
});

const copyOfDatabase = () =>
  join(scratchFolder({ db: gunzipSync(readFileSync(fixture('sqlite.gz'))) }), 'db');

test('a SQLite database of format 1 opens, and its quotes replay', () => expectWhole(copyOfDatabase()));

test('a database from a later release is refused', async () => {
  const location = copyOfDatabase();
  const db = await openDatabase(location);
  await db.updateTable('counters').set({ value: 99 }).where('name', '=', 'format').execute();
  await db.destroy();
  await expect(openDatabase(location)).rejects.toThrow('Upgrade Ratebook');
});

onEachDatabase((newDatabase) => {
  test('a backup of format 1 restores, and its quotes replay', async () => {
    const location = await newDatabase();
    await restore(location, fixture('backup.gz'));
    await expectWhole(location);
  });
});
