import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { backUp, restore } from '../../src/store/backup.js';
import { openService } from '../server/harness.js';
import { ratebook } from '../support/command.js';
import { newSqlite, onEachDatabase } from '../support/databases.js';
import { scratchFolder } from '../support/scratch.js';
import { fleet } from '../support/vans.js';

const newFile = () => join(scratchFolder(), 'backup.gz');
const rowsIn = (file) => gunzipSync(readFileSync(file)).toString().split('\n').slice(1);

onEachDatabase((newDatabase) => {
  test('a backup of a running service restores whole, by way of SQLite', async () => {
    const source = await newDatabase();
    const { junior, actuary, tokens, db } = await openService(source, { staff: true });
    const headers = { 'idempotency-key': 'first' };
    const quote = await junior.get('createQuote', { body: fleet(), headers });
    const policy = await junior.policy();
    await junior.onPolicy('renew', policy);
    const upload = await junior.upload({
      'vans.csv': `Area\n${'A\n'.repeat(30)}`,
      'large.bin': new Uint8Array(3e6).fill(200),
    });
    const lines = [{ book: 'vans', answers: { 'word:Area:north': 'A' } }];
    const submission = await junior.get('createSubmission', {
      body: { broker: 'Example Brokers', files: [`${upload.id}/vans.csv`], lines },
    });
    await junior.get('createQuote', { query: { submission: submission.id }, body: fleet() });
    const claims = await actuary.upload({
      'claims.csv': `Policy,Claim,Date,Incurred\n${policy.reference},C1,2027-02-01,100`,
    });
    await actuary.get('loadClaims', { body: { file: `${claims.id}/claims.csv`, asAt: '2027-06-30' } });

    const [first, between, second, target] = [newFile(), newSqlite(), newFile(), await newDatabase()];
    const { rows } = ratebook(['backup', first, '--db', source, '--json']).json;
    expect(rows).toMatchObject({ quotes: 4, revisions: 6, users: 5, bookVersions: 1 });
    expect(ratebook(['restore', first, '--db', between, '--json']).json.rows).toEqual(rows);
    ratebook(['backup', second, '--db', between]);
    expect(rowsIn(second)).toEqual(rowsIn(first));
    await restore(target, second);

    const restored = (await openService(target, { books: [] })).as({
      authorization: `Bearer ${tokens.junior}`,
    });
    expect(await restored.get('createQuote', { body: fleet(), headers })).toEqual(quote);
    const next = await restored.draft({ schedule: { file: `${upload.id}/vans.csv` } });
    expect(next).toMatchObject({ reference: 'Q-000005', exposure: 30 });
    const tables = (await db.introspection.getTables()).map(({ name }) =>
      name.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
    );
    expect(tables.filter((table) => !(table in rows)).sort()).toEqual([
      'counters',
      'expectedCovers',
      'jobReports',
      'jobs',
    ]);
  });

  test('a restore changes nothing unless the backup is whole and the database is empty', async () => {
    const [source, target, file, cut] = [await newDatabase(), await newDatabase(), newFile(), newFile()];
    const { local, db } = await openService(source);
    await local.draft();
    await backUp(db, file);
    await expect(restore(source, file)).rejects.toThrow('not empty');
    const bytes = readFileSync(file);
    for (const part of [
      bytes.subarray(0, -30),
      gzipSync(gunzipSync(bytes).toString().replace('{"end":true}\n', '')),
    ]) {
      writeFileSync(cut, part);
      await expect(restore(target, cut)).rejects.toThrow(/is incomplete|cannot be read/);
    }
    expect(await restore(target, file)).toMatchObject({ quotes: 1 });
  });
});

test('a backup of a database that is not there is an error, and makes neither file', () => {
  const [db, file] = [newSqlite(), newFile()];
  expect(ratebook(['backup', file, '--db', db])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no database here'),
  });
  expect([existsSync(db), existsSync(file)]).toEqual([false, false]);
});
