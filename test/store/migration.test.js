import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { createToken } from '../../src/store/access/credentials.js';
import { backUp, restore } from '../../src/store/backup.js';
import { connect, isPostgres, openDatabase } from '../../src/store/database.js';
import { DATABASE_FORMAT, migrate } from '../../src/store/migrate.js';
import { openService, serveVans } from '../server/harness.js';
import { ratebook } from '../support/command.js';
import { onEachDatabase, onPostgres } from '../support/databases.js';
import { scratchFolder } from '../support/scratch.js';
import { fleet } from '../support/vans.js';

const BACKUP = join(import.meta.dirname, 'format-1/backup.gz');
const linesOf = (file) =>
  gunzipSync(readFileSync(file))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const rowsOf = (table) => linesOf(BACKUP).flatMap((line) => (line.table === table ? [line.row] : []));
const newFile = () => join(scratchFolder(), 'backup.gz');

/** Fills a new database with the first release's tables and rows, and leaves it open at that format. */
async function atFormat1(location) {
  const db = await connect(location);
  await db.transaction().execute(async (tx) => {
    await migrate(tx, isPostgres(tx), 1);
    for (const { table, row } of linesOf(BACKUP).filter((line) => line.row)) {
      const { seq, ...values } = row.bytes ? { ...row, bytes: Buffer.from(row.bytes, 'base64') } : row;
      expect(await tx.insertInto(table).values(values).returning('seq').executeTakeFirst()).toEqual({ seq });
    }
  });
  return db;
}

onEachDatabase((newDatabase) => {
  test('a database of format 1 gains owners, limits, receipts and its past as events', async () => {
    const location = await newDatabase();
    const old = await atFormat1(location);
    const [policy] = rowsOf('quotes');
    // As that release stored a key that came in quotation marks.
    const request = hash('sha256', JSON.stringify(['/v1/quotes', { items: [] }]));
    await old
      .insertInto('idempotencyKeys')
      .values({ userName: 'admin', key: '"old"', request, quoteId: policy.id })
      .execute();
    const file = newFile();
    await backUp(old, file);
    await old.destroy();
    expect(linesOf(file)[0].ratebookBackup).toBe(1);
    expect(ratebook(['migrate', '--check', '--db', location])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('of format 1'),
    });
    expect(ratebook(['migrate', '--db', location, '--json']).json).toMatchObject({
      from: 1,
      to: DATABASE_FORMAT,
      migrated: true,
    });

    const { db, as } = await openService(location, { books: [] });
    const { secret } = await createToken(db, 'test', { user: 'admin', label: 'Test' });
    const admin = as({ authorization: `Bearer ${secret}` });
    expect((await admin.get('listUsers')).items).toMatchObject(
      rowsOf('users').map(({ name, authority }) => ({
        name,
        authority: { ...JSON.parse(authority), commission: null, term: null },
        teams: [],
        singleSignOn: false,
      })),
    );
    expect((await admin.get('listQuotes')).items.reverse()).toMatchObject(
      rowsOf('quotes').map(({ id, underwriter }) => ({ id, owner: underwriter, team: null })),
    );
    const headers = { 'idempotency-key': '"old"' };
    expect(await admin.get('createQuote', { body: { items: [] }, headers })).toMatchObject({
      id: policy.id,
      revision: 1,
    });
    const { id } = await admin.draft();
    const past = rowsOf('audit').filter(({ action }) => /^(quote|book)\./.test(action));
    expect((await admin.get('events')).items).toMatchObject([
      ...past.map(({ at, action, subject }) => ({ at, action, subject })),
      { subject: id },
    ]);
  });

  test('an earlier backup is not loaded into tables of a later format', async () => {
    const location = await newDatabase();
    await (await openDatabase(location)).destroy();
    await expect(restore(location, BACKUP)).rejects.toThrow('Restore into one with no tables');
  });
});

onPostgres('under the roles that the manual describes', (cluster) => {
  test('serve needs no right to create tables, and backup none to write', async () => {
    const owner = await cluster().newDatabase();
    const db = await atFormat1(owner);
    const manual = readFileSync(join(import.meta.dirname, '../../docs/guides/run-in-production.md'), 'utf8');
    await sql.raw(/```sql\n(.*?)```/s.exec(manual)[1]).execute(db);
    await db.destroy();
    const [service, reader] = ['ratebook_service', 'ratebook_backup'].map((role) =>
      owner.replace('ratebook@', `${role}@`),
    );
    expect(ratebook(['backup', newFile(), '--db', reader, '--json']).json.rows.quotes).toBe(4);
    await expect(serveVans(service)).rejects.toThrow(/exited with 2: .*Run "ratebook migrate"/);

    expect(ratebook(['migrate', '--db', owner]).stdout).toContain(`from format 1 to ${DATABASE_FORMAT}`);
    const { secret } = ratebook(['user', 'token', 'admin', '--db', service, '--json']).json;
    const { send } = await serveVans(service);
    const headers = { authorization: `Bearer ${secret}`, 'idempotency-key': 'new' };
    expect((await send('POST', '/v1/quotes', fleet(), headers)).status).toBe(201);
    expect(ratebook(['backup', newFile(), '--db', reader, '--json']).json.rows.quotes).toBe(5);
  });
});
