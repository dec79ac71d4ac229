// The files in format-2/ were written by the first release with teams, from the book in support/vans.js.
// Every later release must open them as they are: never make them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createToken } from '../../src/store/access/credentials.js';
import { restore } from '../../src/store/backup.js';
import { openService } from '../server/harness.js';
import { onEachDatabase } from '../support/databases.js';
import { scratchFolder } from '../support/scratch.js';

const fixture = (name) => join(import.meta.dirname, 'format-2', name);

/** Ten vans, with four more from 20 October and then two from 27 May; cancelled, reinstated, and handed to South. */
async function expectWhole(location) {
  const { db, as } = await openService(location, { books: [] });
  const clientOf = async (user) =>
    as({ authorization: `Bearer ${(await createToken(db, 'test', { user, label: 'Test' })).secret}` });
  const [north, south] = [await clientOf('desk1'), await clientOf('desk2')];
  expect((await south.get('session')).user).toMatchObject({
    singleSignOn: true,
    teams: ['South'],
    authority: { commission: 0.2, term: 12 },
  });
  expect((await north.get('listQuotes')).items).toEqual([]);
  const { items } = await south.get('listQuotes');
  expect(items.map(({ kind }) => kind)).toEqual(['reinstatement', 'cancellation', 'change', 'change', 'new']);
  for (const params of items) expect((await south.get('replayQuote', { params })).differences).toEqual([]);
  const policy = items.at(-1);
  expect(await south.get('getPolicy', { params: policy })).toMatchObject({
    written: 6312.5 + 4 * 125 + 2 * 375 + 3 * 25 + 50,
    periods: [{ exposure: 10 }, { exposure: 12 }, { exposure: 16 }],
  });
  const repeat = {
    params: policy,
    body: { effective: '2027-10-20', risk: { items: [{ exposure: 14, factors: { Area: 'A' } }] } },
  };
  expect(
    (await north.get('changePolicy', { ...repeat, headers: { 'idempotency-key': 'october' } })).reference,
  ).toBe('Q-000002');

  // A cursor from before the backup still holds.
  const lines = gunzipSync(readFileSync(fixture('backup.gz')))
    .toString()
    .trim()
    .split('\n');
  const after = lines.map((line) => JSON.parse(line)).findLast(({ table }) => table === 'events').row.seq;
  const cancellation = await south.onPolicy('cancel', policy, { effective: '2027-10-20' });
  expect(cancellation.movement.proRata).toBe(-16 * 125);
  expect((await south.get('events', { query: { after: after - 1 } })).items).toMatchObject([
    { id: after, action: 'quote.assign' },
    { subject: cancellation.id },
  ]);
}

test('a SQLite database of format 2 opens whole', () =>
  expectWhole(join(scratchFolder({ db: gunzipSync(readFileSync(fixture('sqlite.gz'))) }), 'db')));

onEachDatabase((newDatabase) => {
  test('a backup of format 2 restores whole', async () => {
    const location = await newDatabase();
    await restore(location, fixture('backup.gz'));
    await expectWhole(location);
  });
});
