import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { audit } from '../../src/store/audit.js';
import { onEachDatabase, onPostgres } from '../support/databases.js';
import { fleet } from '../support/vans.js';
import { openService, refused } from './harness.js';

onEachDatabase((newDatabase) => {
  test('the feed gives what a policy system must book, and nothing about users', async () => {
    const { junior } = await openService(newDatabase(), { staff: true });
    const start = await junior.get('events');
    expect(start.items.map(({ action }) => action)).toEqual(['book.draft', 'book.approve', 'book.publish']);
    const policy = await junior.policy();
    const effective = '2027-10-20';
    const change = await junior.step(
      'bind',
      await junior.onPolicy('change', policy, { effective, risk: fleet(14) }),
    );
    const { items, next, more } = await junior.get('events', { query: { after: start.next } });
    expect(items.filter(({ action }) => action === 'quote.bind')).toMatchObject([
      {
        subject: policy.id,
        quote: { kind: 'new', currency: 'GBP' },
        detail: { quoted: 6312.5, tax: 631.25 },
      },
      // Four vans at 625 for a fifth of the year, and the fee.
      {
        subject: change.id,
        quote: { parent: policy.id },
        detail: { quoted: 525, tax: 52.5, commission: 105, effective },
      },
    ]);
    expect(items.find(({ action }) => action === 'quote.change').detail.written).toBe(6312.5 + 525);
    expect(more).toBe(false);
    expect(await junior.get('events', { query: { after: next } })).toEqual({ items: [], next, more: false });
    expect(await junior.send('events', { query: { after: next + 1 } })).toMatchObject(
      refused(409, 'restored'),
    );
  });

  test('a reader that follows two writing instances gets every event once, each quote in order', async () => {
    const location = await newDatabase();
    const pair = [await openService(location), await openService(location)];
    let isWriting = true;
    const writers = Array.from({ length: 12 }, (_, at) => pair[at % 2].local.policy());
    const policies = Promise.all(writers).finally(() => (isWriting = false));
    const seen = [];
    for (let after = 0, isLast = false, round = 0; !isLast; round++) {
      const wasWriting = isWriting;
      const { items, next, more } = await pair[round % 2].local.get('events', { query: { after, limit: 5 } });
      seen.push(...items);
      [after, isLast] = [next, !wasWriting && !more];
    }
    for (const { id } of await policies)
      expect(seen.filter(({ subject }) => subject === id).map(({ detail }) => detail.revision)).toEqual([
        1, 2, 3,
      ]);
  });
});

onPostgres('with writers that overlap', (cluster) => {
  test('an entry that is written first and committed last comes last, and is not missed', async () => {
    const { local, db } = await openService(cluster().newDatabase());
    const slow = await db.startTransaction().execute();
    await audit(slow, 'test', 'book.draft', 'slow');
    const quick = await local.draft();
    const first = await local.get('events');
    await slow.commit().execute();
    expect(first.items.at(-1).subject).toBe(quick.id);
    expect((await local.get('events', { query: { after: first.next } })).items).toMatchObject([
      { subject: 'slow' },
    ]);
  });

  test('no event can be seen while one with an earlier place is still being committed', async () => {
    const { local, db } = await openService(cluster().newDatabase());
    const { next: after } = await local.get('events');
    const slow = await db.startTransaction().execute();
    await audit(slow, 'test', 'book.draft', 'slow');
    // This takes its place in the feed now, as a commit does just before it can be seen.
    await sql`set constraints all immediate`.execute(slow);
    const quick = local.draft();
    const waiting = async () => (await sql`select 1 from pg_locks where not granted`.execute(db)).rows.length;
    await expect.poll(waiting, { timeout: 20_000 }).toBe(1);
    expect((await local.get('events', { query: { after } })).items).toEqual([]);
    await slow.commit().execute();
    const { id } = await quick;
    expect((await local.get('events', { query: { after } })).items).toMatchObject([
      { subject: 'slow' },
      { subject: id },
    ]);
  });
});
