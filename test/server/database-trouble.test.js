import { sql } from 'kysely';
import Sqlite from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { isPostgres } from '../../src/store/database.js';
import { createQuote, readQuote } from '../../src/store/quotes/quotes.js';
import { newSqlite, onEachDatabase, onPostgres } from '../support/databases.js';
import { fleet } from '../support/vans.js';
import { openService, refused } from './harness.js';

const PATIENCE = { timeout: 30_000, interval: 50 };

test('while another program holds the SQLite lock pricing goes on, and saves work once it lets go', async () => {
  const file = newSqlite();
  const { local } = await openService(file);
  const stored = await local.draft();
  const other = new Sqlite(file);
  onTestFinished(() => other.close());
  other.exec('begin immediate');
  const order = [];
  const saves = [1, 2].map(() =>
    local.send('createQuote', { body: fleet() }).finally(() => order.push('save')),
  );
  for (let count = 0; count < 5; count++) await local.get('price', { body: fleet() });
  await local.read(stored);
  order.push('priced and read');
  expect((await Promise.all(saves)).map(({ status }) => status)).toEqual([503, 503]);
  expect(order).toEqual(['priced and read', 'save', 'save']);

  const waiting = local.draft();
  await local.read(stored);
  other.exec('rollback');
  expect((await waiting).reference).toBe('Q-000002');
  expect((await local.draft()).reference).toBe('Q-000003');
});

/** Makes the database refuse to grow, as a full disk does. Returns what frees the space. */
async function fillDisk(db) {
  const run = (text) => sql.raw(text).execute(db);
  if (!isPostgres(db)) {
    await run('pragma max_page_count = 1');
    return () => run('pragma max_page_count = 1000000');
  }
  await run(`create function no_room() returns trigger language plpgsql as
    $$ begin raise 'could not extend file: disk is full' using errcode = 'disk_full'; end $$`);
  for (const table of ['pricings', 'upload_chunks'])
    await run(`create trigger no_room before insert on ${table} execute function no_room()`);
  return () => run('drop function no_room cascade');
}

onEachDatabase((newDatabase) => {
  test('a full disk gives 503 with its cause, and the service is not ready until there is room', async () => {
    let text = '';
    const log = { level: 'warn', to: { write: (lines) => (text += lines) } };
    const { local, db } = await openService(newDatabase(), { log });
    const stored = await local.draft();
    const makeRoom = await fillDisk(db);
    const large = fleet(1, { items: Array(300).fill(fleet().items[0]) });
    expect(await local.send('createQuote', { body: large })).toMatchObject(refused(503, 'disk is full'));
    // Once for the save, and once for a trial write.
    await expect.poll(() => text.match(/disk is full/g)?.length, PATIENCE).toBeGreaterThan(1);
    expect(await local.send('health')).toMatchObject(refused(503, 'disk is full'));
    await local.get('liveness');
    expect(String(await local.get('metrics'))).toContain('ratebook_database_up 0');
    expect((await local.get('listQuotes')).items).toMatchObject([{ id: stored.id }]);

    await makeRoom();
    await expect.poll(async () => (await local.send('health')).status, PATIENCE).toBe(200);
    await local.draft(large);
    expect(await db.selectFrom('uploadChunks').select('seq').execute()).toEqual([]);
  });

  test('requests are answered while many offers lapse', async () => {
    const { local, db, clock } = await openService(newDatabase());
    const { state, priced } = await readQuote(db, (await local.step('offer', await local.draft())).id);
    await db.transaction().execute(async (tx) => {
      for (let count = 1; count < 100; count++)
        await createQuote(tx, { kind: 'new', parent: null, state: { ...state, revision: 1 }, priced });
    });
    clock.today = '2027-06-01';
    const seen = new Set();
    const lapsed = async () => {
      const { length } = (await local.get('listQuotes', { query: { status: 'lapsed', limit: 500 } })).items;
      seen.add(length);
      return length;
    };
    await expect.poll(lapsed, { ...PATIENCE, interval: 1 }).toBe(100);
    expect([...seen].some((count) => count > 0 && count < 100)).toBe(true);
  });
});

onPostgres('while PostgreSQL is down', (cluster) => {
  test('metrics are served, to a valid token alone', async () => {
    const { junior, as } = await openService(cluster().newDatabase(), { staff: true });
    await cluster().stop();
    const metrics = String(await junior.get('metrics'));
    expect(metrics).toContain('ratebook_database_up 0');
    expect(metrics).not.toContain('ratebook_jobs{');
    expect((await as().send('metrics')).status).toBe(401);
    expect((await as({ authorization: 'Bearer rb_wrong' }).send('metrics')).status).toBe(503);
    await cluster().start();
    await expect
      .poll(async () => String(await junior.get('metrics')), PATIENCE)
      .toContain('ratebook_database_up 1');
  });
});
