import { expect, test, vi } from 'vitest';
import { newSqlite } from '../support/databases.js';
import { formOf } from '../support/service-process.js';
import { openService, refused } from './harness.js';

vi.mock('../../src/server/limits.js', async (original) => ({
  ...(await original()),
  MAX_UPLOAD_BYTES: 2 ** 20,
}));

test.each([
  ['one file', { 'a.csv': 'x'.repeat(2 ** 20 + 1) }],
  ['two together', { 'a.csv': 'x'.repeat(600_000), 'b.csv': 'x'.repeat(600_000) }],
])('an upload over the limit in %s is refused, and no part of it is kept', async (_, files) => {
  const { local } = await openService(newSqlite());
  const { id } = await local.upload({ 'a.csv': 'x'.repeat(600_000) });
  expect(await local.send('upload', { body: formOf(files) })).toMatchObject(refused(413, 'at most 1 MiB'));
  expect((await local.get('listUploads')).items).toMatchObject([{ id }]);
});
