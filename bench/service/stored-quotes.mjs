// Quotes a second that are on disk when they are acknowledged, each with an idempotency key and an audit entry.
import { randomUUID } from 'node:crypto';
import { median } from 'simple-statistics';
import { hasPostgres, startPostgres } from '../../test/support/postgres.js';
import { checkAgreement, showRate } from '../measure.mjs';
import { ONE_ITEM, withInstances } from './fleet-service.mjs';
import { applyLoad } from './load.mjs';

async function countQuotes(service) {
  let count = 0;
  for (let cursor = ''; cursor !== null;) {
    const { body } = await service.send('GET', `/v1/quotes?limit=500&cursor=${cursor}`);
    [count, cursor] = [count + body.items.length, body.next];
  }
  return count;
}

const measure = (database, count, db) =>
  withInstances({ count, db }, async (instances) => {
    const urls = instances.map(({ url }) => url);
    const options = { seconds: 2, status: 201, headers: () => `idempotency-key: ${randomUUID()}\r\n` };
    const rounds = [];
    for (let round = 0; round < 4; round++)
      rounds.push(await applyLoad(urls, '/v1/quotes', ONE_ITEM, options));
    const acknowledged = rounds.reduce((sum, { latencies }) => sum + latencies.length, 0);
    checkAgreement('Quotes stored', [await countQuotes(instances[0])], [acknowledged], 0);
    return {
      work: `Durable stored quotes on ${database}, ${count === 1 ? 'one instance' : 'two instances'}`,
      ours: showRate(median(rounds.slice(1).map(({ perSecond }) => perSecond))),
      peer: '',
      ratio: '',
      target: '',
      note: '32 connections in all. The load, the instances and the database share the machine.',
    };
  });

export default async function storedQuotes() {
  const rows = [await measure('SQLite', 1), await measure('SQLite', 2)];
  if (!hasPostgres) throw new Error('This benchmark needs PostgreSQL. Install it, or set POSTGRES_BIN.');
  const cluster = await startPostgres({ durable: true });
  try {
    for (const count of [1, 2]) rows.push(await measure('PostgreSQL', count, await cluster.newDatabase()));
  } finally {
    await cluster.remove();
  }
  return rows;
}
