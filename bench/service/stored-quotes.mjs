// Quotes a second that are on disk when they are acknowledged, each with its audit entry.

import { hasPostgres, startPostgres } from '../../test/support/postgres.js';
import { checkAgreement, showRate, showRatio, showTarget } from '../measure.mjs';
import { besideEcho, CONNECTIONS, ROUNDS } from './beside-echo.mjs';
import { ONE_ITEM, withInstances } from './fleet-service.mjs';

async function countQuotes(service) {
  let count = 0;
  for (let cursor = ''; cursor !== null;) {
    const { body } = await service.send('GET', `/v1/quotes?limit=500&cursor=${cursor}`);
    [count, cursor] = [count + body.items.length, body.next];
  }
  return count;
}

const measure = (where, { count = 1, db, keyed, target }) =>
  withInstances({ count, db }, async (instances) => {
    const urls = instances.map(({ url }) => `${url}/v1/quotes`);
    const { ours, peer, answered } = await besideEcho(urls, ONE_ITEM, { keyed });
    // wrk does not count the request that each connection has open when a round ends.
    const margin = (CONNECTIONS * ROUNDS) / 2;
    checkAgreement('Quotes stored', [await countQuotes(instances[0])], [answered + margin], margin);
    return {
      work: `Durable stored quotes on ${where}`,
      ours: showRate(ours),
      peer: `Fastify echo: ${showRate(peer)}`,
      ratio: showRatio(ours / peer),
      target: target ? showTarget(`${target} of the echo`, ours / peer >= target) : '',
    };
  });

export default async function storedQuotes() {
  const rows = [
    await measure('SQLite', { target: 0.045 }),
    await measure('SQLite, each with an idempotency key', { keyed: true }),
    await measure('SQLite, two instances', { count: 2 }),
  ];
  if (!hasPostgres) throw new Error('This benchmark needs PostgreSQL. Install it, or set POSTGRES_BIN.');
  const cluster = await startPostgres({ durable: true });
  try {
    rows.push(await measure('PostgreSQL', { db: await cluster.newDatabase() }));
    rows.push(await measure('PostgreSQL, two instances', { count: 2, db: await cluster.newDatabase() }));
  } finally {
    await cluster.remove();
  }
  return rows;
}
