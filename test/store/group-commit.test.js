import fc from 'fast-check';
import { sql } from 'kysely';
import Sqlite from 'libsql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../src/store/database.js';
import { newSqlite } from '../support/databases.js';

/** A database with one table, and a second connection that sees only what is committed. */
async function open() {
  const file = newSqlite();
  const db = await connect(file);
  await sql`create table notes (n integer unique, body text)`.execute(db);
  const other = new Sqlite(file);
  onTestFinished(async () => {
    other.close();
    await db.destroy();
  });
  const committed = () =>
    other
      .prepare('select n from notes order by rowid')
      .all()
      .map(({ n }) => n);
  const write = (n, { fails = false, body = '' } = {}) =>
    db.transaction().execute(async (tx) => {
      await tx.insertInto('notes').values({ n, body }).execute();
      if (fails) throw new Error(`${n} is refused`);
    });
  return { db, write, committed };
}

test('writes that wait together share a commit, and none is acknowledged before it', async () => {
  const { write, committed } = await open();
  const exec = vi.spyOn(Sqlite.prototype, 'exec');
  // With the clock stopped, a slow machine does not close the group early.
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => {
    vi.useRealTimers();
    exec.mockRestore();
  });
  const seen = await Promise.all([1, 2, 3].map((n) => write(n).then(committed)));
  expect(seen).toEqual(Array(3).fill([1, 2, 3]));
  expect(exec.mock.calls.filter(([text]) => text === 'commit')).toHaveLength(1);
});

test('a write that fails leaves nothing, and takes no other with it', async () => {
  const { db, write, committed } = await open();
  await fc.assert(
    fc.asyncProperty(fc.array(fc.boolean()), async (failures) => {
      await db.deleteFrom('notes').execute();
      const results = await Promise.allSettled(failures.map((fails, n) => write(n, { fails })));
      expect(results.map(({ status }) => status === 'rejected')).toEqual(failures);
      expect(committed()).toEqual(failures.flatMap((fails, n) => (fails ? [] : n)));
    }),
    { numRuns: 30 },
  );
});

test('a write refused because of another in its group can then read that one', async () => {
  const { write, committed } = await open();
  const [, afterRefusal] = await Promise.all([write(1), write(1).catch(committed), write(2)]);
  expect(afterRefusal).toContain(1);
});

test('when the disk fills, exactly the writes that were acknowledged are kept', async () => {
  const { db, write, committed } = await open();
  await sql`pragma max_page_count = 1`.execute(db);
  const results = await Promise.allSettled([write(0), write(1, { body: 'x'.repeat(1e6) }), write(2)]);
  expect(results[1].reason.message).toContain('disk is full');
  expect(committed()).toEqual(results.flatMap(({ status }, n) => (status === 'fulfilled' ? n : [])));
  expect(committed()).toContain(2);
});

test('closing waits for the writes that have begun', async () => {
  const { db, write, committed } = await open();
  const writes = [write(1), write(2)];
  await new Promise(setImmediate);
  await Promise.all([db.destroy(), ...writes]);
  expect(committed()).toEqual([1, 2]);
});
