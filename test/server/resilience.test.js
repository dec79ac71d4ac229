// The built service in processes of its own: killed, raced, and cut off from its database.
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { expect, test } from 'vitest';
import { ratebook } from '../support/command.js';
import { newSqlite, onEachDatabase, onPostgres } from '../support/databases.js';
import { formOf } from '../support/service-process.js';
import { fleet, vanModel, vans } from '../support/vans.js';
import { serveVans } from './harness.js';

const PATIENCE = { timeout: 60_000, interval: 50 };
const key = (text) => ({ 'idempotency-key': text });
const inParallel = (count, work) => Promise.all(Array.from({ length: count }, (_, at) => work(at)));

onEachDatabase((newDatabase) => {
  test('killed in the middle of writing, it loses no quote that it acknowledged', async () => {
    const db = await newDatabase();
    const acknowledged = [];
    const unanswered = [];
    let sent = 0;
    for (const killAt of [20, 55, 100]) {
      const service = await serveVans(db);
      await inParallel(8, async () => {
        while (sent < 400) {
          const count = ++sent;
          const answer = await service
            .send('POST', '/v1/quotes', fleet(count), key(`k${count}`))
            .catch(() => undefined);
          if (!answer) return unanswered.push(count);
          expect(answer.status).toBe(201);
          if (acknowledged.push(answer.body) >= killAt) void service.stop('SIGKILL');
        }
      });
    }
    expect(unanswered).toHaveLength(24);

    const service = await serveVans(db);
    for (const { id, premium, worksheet } of acknowledged) {
      expect((await service.send('GET', `/v1/quotes/${id}`)).body).toMatchObject({ premium, worksheet });
    }
    // Whether or not an unanswered request was stored, sending it again leaves exactly one quote.
    for (const count of unanswered) await service.send('POST', '/v1/quotes', fleet(count), key(`k${count}`));
    expect((await service.send('GET', '/v1/audit?action=quote.create&limit=500')).body.items).toHaveLength(
      sent,
    );
    expect(ratebook(['replay', '--db', db, '--json']).json).toMatchObject({ replayed: sent, matches: true });
  });

  test('with two instances racing, one key makes one quote and one edit wins', async () => {
    const db = await newDatabase();
    const pair = await inParallel(2, () => serveVans(db));
    for (let round = 0; round < 15; round++) {
      const made = await inParallel(6, (at) =>
        pair[at % 2].send('POST', '/v1/quotes', fleet(), key(`k${round}`)),
      );
      for (const { status, body } of made) expect([status, body]).toEqual([201, made[0].body]);
      const edit = (at) =>
        pair[at % 2].send('PUT', `/v1/quotes/${made[0].body.id}`, { revision: 1, risk: fleet(at + 1) });
      expect((await inParallel(4, edit)).map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
    }
    expect((await pair[1].send('GET', '/v1/quotes')).body.items).toHaveLength(15);
  });

  test('a version published on one instance goes live on the other, with no request dropped', async () => {
    const db = await newDatabase();
    const [first, second] = await inParallel(2, () => serveVans(db));
    const { version } = (await first.send('POST', '/v1/books', { content: vans({ severity: 4400 }) })).body;
    await first.send('POST', `/v1/books/vans/versions/${version}/approve`);
    const priceThere = async () => (await second.send('POST', '/v1/price', fleet())).body.premium?.technical;
    const seen = [await priceThere()];
    const watching = (async () => {
      while (seen.at(-1) !== 6937.5 && seen.length < 5000) seen.push(await priceThere());
    })();
    await first.send('POST', `/v1/books/vans/versions/${version}/publish`, { effective: '2027-01-01' });
    expect((await second.send('POST', '/v1/quotes', fleet())).body.book.version).toBe(version);
    await watching;
    expect([...new Set(seen)]).toEqual([6312.5, 6937.5]);
  });

  test.each(['SIGTERM', 'SIGKILL'])('a job survives %s and a restart', async (signal) => {
    const db = await newDatabase();
    const first = await serveVans(db);
    const upload = (await first.send('POST', '/v1/uploads', formOf(vanModel({ copies: 20 })))).body;
    const { id } = (
      await first.send('POST', '/v1/jobs', { kind: 'refresh', uploads: [upload.id], model: 'model.yaml' })
    ).body;
    const statusOn = (service) => async () => (await service.send('GET', `/v1/jobs/${id}`)).body.status;
    await expect.poll(statusOn(first), { ...PATIENCE, interval: 5 }).toBe('running');
    await first.stop(signal);
    const second = await serveVans(db);
    await expect.poll(statusOn(second), PATIENCE).toBe('succeeded');
    await expect.poll(second.log).toContain(`"attempt":${signal === 'SIGKILL' ? 2 : 1}`);
  });
});

onPostgres('when PostgreSQL goes away', (cluster) => {
  test('it answers 503, and then recovers by itself', async () => {
    const service = await serveVans(await cluster().newDatabase());
    const before = (await service.send('POST', '/v1/quotes', fleet())).body;
    await cluster().stop();
    const refusal = await service.send('POST', '/v1/quotes', fleet(), key('again'));
    expect([refusal.status, refusal.headers.get('retry-after')]).toEqual([503, '1']);
    const health = async () => (await service.send('GET', '/health')).status;
    expect(await health()).toBe(503);
    expect((await service.send('GET', '/health/live')).status).toBe(200);
    await expect
      .poll(async () => (await service.send('POST', '/v1/price', fleet())).status, PATIENCE)
      .toBe(503);

    await cluster().start();
    await expect.poll(health, PATIENCE).toBe(200);
    expect((await service.send('POST', '/v1/quotes', fleet(), key('again'))).status).toBe(201);
    expect((await service.send('GET', `/v1/quotes/${before.id}`)).body).toEqual(before);
  });
});

test('told to stop, it answers the request under way and exits with 0', async () => {
  const service = await serveVans(newSqlite());
  const headers = { 'content-type': 'application/json', expect: '100-continue' };
  const slow = request(`${service.url}/v1/quotes`, { method: 'POST', headers });
  await once(slow, 'continue');
  const stopped = service.stop();
  await expect.poll(() => service.send('GET', '/health').catch(() => 'closed'), PATIENCE).toBe('closed');
  const [response] = await once(slow.end(JSON.stringify(fleet())), 'response');
  expect(response.resume().statusCode).toBe(201);
  expect(await stopped).toBe(0);
});

test('it stops when a request that was under way ends, though its client keeps the connection open', async () => {
  const service = await serveVans(newSqlite());
  const sent = request(`${service.url}/v1/quotes`, {
    method: 'POST',
    agent: new Agent({ keepAlive: true }),
    headers: { 'content-type': 'application/json', expect: '100-continue' },
  });
  await once(sent, 'continue');
  const stopped = service.stop();
  const isListening = () =>
    fetch(`${service.url}/health`).then(
      () => true,
      () => false,
    );
  await expect.poll(isListening, { timeout: 10_000 }).toBe(false);
  const [answer] = await once(sent.end(JSON.stringify(fleet())), 'response');
  answer.resume();
  // Had it waited for the client to go, it would have given up with status 1.
  expect([answer.statusCode, await stopped]).toEqual([201, 0]);
});
