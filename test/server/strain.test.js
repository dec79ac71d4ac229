import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../support/databases.js';
import { evenVans, premiumOver } from '../support/even-vans.js';
import { scratchFolder } from '../support/scratch.js';
import { formOf } from '../support/service-process.js';
import { fleet, vans } from '../support/vans.js';
import { bookFolder, openService, refused, serve } from './harness.js';

const experience = {
  asAt: '2026-10-31',
  periods: [{ start: '2025-01-01', end: '2025-12-31', exposure: 10 }],
};

/** Each option takes the distribution of a year's claims, many times over. */
const slow = (options) =>
  fleet(3000, {
    options: Array.from({ length: options }, (_, at) => ({
      name: `Plan ${at}`,
      excess: at,
      retrospective: { plan: 'minimum-maximum', minimum: 0.5, maximum: 1.5 },
    })),
  });
const underAggregate = fleet(10, { retention: { aggregate: 1000 } });

onEachDatabase((newDatabase) => {
  test('with a heap of 512 MB, what is past a limit is refused and the service lives', async () => {
    const env = { ...process.env, TMPDIR: scratchFolder(), NODE_OPTIONS: '--max-old-space-size=512' };
    const service = await serve(['--db', await newDatabase(), '--book', await bookFolder(vans())], { env });
    const rows = (count) => Buffer.from('A,2025-03-01,100,7\n'.repeat(count));
    // A gzip may be several joined together: this is five million rows.
    const millions = Buffer.concat([
      gzipSync('Area,Date,Paid,Claim\n'),
      ...Array(50).fill(gzipSync(rows(100_000))),
    ]);
    const { id } = (await service.send('POST', '/v1/uploads', formOf({ 'rows.csv.gz': millions }))).body;
    const file = `${id}/rows.csv.gz`;
    const lossRun = { file, lossDate: 'Date', paid: 'Paid' };
    for (const [path, body, words] of [
      ['/v1/tables/loss-run', lossRun, 'over 100,000 rows'],
      ['/v1/tables/loss-run', { ...lossRun, claim: 'Claim' }, 'over 500,000 rows'],
      ['/v1/quotes', fleet(10, { experience: { ...experience, lossRun } }), '100,000 claims'],
      ['/v1/price', { schedule: { file } }, '100,000 items'],
    ])
      expect(await service.send('POST', path, body)).toMatchObject(refused(400, words));

    const post = async (body) => {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch(`${service.url}/v1/price`, { method: 'POST', headers, body });
      return { status: response.status, body: await response.json() };
    };
    const blanks = (count) => `[${'{},'.repeat(count - 1)}{}]`;
    expect(await post(`{"items":${blanks(10_000_000)}}`)).toMatchObject(refused(413, 'entries in one list'));
    expect(await post(`{"items":[${Array(100).fill(blanks(100_000))}]}`)).toMatchObject(
      refused(413, 'lists and objects'),
    );
    expect(await post(`{"items":${blanks(400_000)}}`)).toMatchObject(refused(400, '100000'));
    const factors = Object.fromEntries(Array.from({ length: 150_000 }, (_, at) => [`key${at}`, 1]));
    expect(await post(JSON.stringify(fleet(1, { factors })))).toMatchObject(refused(413, 'different keys'));
    const words = `\\",{[`.repeat(1_100_000);
    const adjusted = fleet(10, { riskAdjustments: [{ change: 0, reason: 'WORDS' }] });
    expect((await post(JSON.stringify(adjusted).replace('WORDS', words))).body.premium.quoted).toBe(6312.5);
  });

  test('a heavy request is priced on another thread, while light ones are answered', async () => {
    const { local } = await openService(newDatabase(), { books: [evenVans()] });
    expect((await local.draft(underAggregate)).premium.quoted).toBeCloseTo(premiumOver(1000, 1), 0);
    const faulty = { ...underAggregate, items: [{ factors: {} }] };
    expect((await local.send('price', { body: faulty })).body.errors[0].path).toMatch(/^items\[0]/);
    const heavy = local.draft(slow(4));
    const running = 'ratebook_heavy_requests{status="running"} 1';
    await expect
      .poll(async () => String(await local.get('metrics')), { interval: 5, timeout: 20_000 })
      .toContain(running);
    expect((await local.draft()).reference).toBe('Q-000002');
    expect((await heavy).options).toHaveLength(4);
  });

  test('past the queue or the time limit a heavy request is refused, and the next is priced', async () => {
    const options = { books: [evenVans()], pricingThreads: 1, pricingQueue: 1 };
    const { local } = await openService(newDatabase(), options);
    const answers = await Promise.all([1, 2, 3, 4].map(() => local.send('price', { body: underAggregate })));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 503, 503]);
    expect(answers.find(({ status }) => status === 503).headers['retry-after']).toBe('1');
    await local.get('price', { body: underAggregate });

    const hurried = (await openService(newDatabase(), { ...options, pricingSeconds: 0.01 })).local;
    for (let count = 0; count < 2; count++)
      expect(await hurried.send('createQuote', { body: slow(20) })).toMatchObject(
        refused(413, 'over the limit of 0.01 s'),
      );
    expect((await hurried.draft()).reference).toBe('Q-000001');
  });
});
