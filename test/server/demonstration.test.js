import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startService } from '../../src/server/start.js';
import { scratchFolder } from '../support/scratch.js';
import { openService } from './harness.js';

const start = (db) =>
  startService({
    db,
    host: '127.0.0.1',
    port: 0,
    books: [],
    examples: true,
    demo: true,
    jobs: false,
    today: () => '2027-03-01',
  });

test('a demonstration is marked as simulated, has a drift to find, and is filled only once', async () => {
  const db = join(scratchFolder(), 'demo.db');
  await (await start(db)).stop();
  const service = await start(db);
  try {
    const get = async (path) => (await fetch(service.url + path)).json();
    const { items } = await get('/v1/quotes?limit=500');
    expect(
      items.filter(({ account, broker }) => !/^Simulated/.test(account) || !/^Simulated/.test(broker)),
    ).toEqual([]);
    expect((await get(`/v1/quotes/${items[0].id}`)).simulated).toBe(true);
    expect((await get('/v1/monitor/listings')).items).toHaveLength(2);
    const [{ findings, total }] = (await get('/v1/monitor?book=fleet')).books;
    expect(findings[0]).toMatchObject({ kind: 'claimCount', segment: 'Courier', isAdverse: true });
    expect(total.rateChange).not.toBeNull();
  } finally {
    await service.stop();
  }
}, 180_000);

test('a demonstration never joins other business', async () => {
  const db = join(scratchFolder(), 'own.db');
  await (await openService(db)).local.draft();
  await expect(start(db)).rejects.toThrow('name a new database');
});
