// The monitor on 100,000 bound policies of the example fleet book, with a claims listing.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { median } from 'simple-statistics';
import { spawnService } from '../../test/support/service-process.js';
import { checkAgreement } from '../measure.mjs';

const POLICIES = Number(process.env.POLICIES ?? 100_000);
const KINDS = 480;
const TYPES = ['Car', 'Van', 'Light goods', 'Heavy goods'];
const day = (offset) => new Date(Date.UTC(2027, 0, 1 + offset)).toISOString().slice(0, 10);

/** From one to four classes of vehicle, on any day of a year. */
const riskOf = (at) => ({
  book: 'fleet',
  broker: `Broker ${at % 40}`,
  inception: day(at % 365),
  factors: {
    Use: ['Business', 'Own goods', 'Haulage', 'Courier'][Math.floor(at / 4) % 4],
    Area: ['Rural', 'Town', 'City'][at % 3],
    Cover: 'Comprehensive',
  },
  items: TYPES.slice(0, 1 + (at % 4)).map((VehicleType) => ({
    exposure: 1 + (at % 5),
    factors: { VehicleType },
  })),
});

/** Binding them all would take most of an hour, so the rest are copies. Each has the rows that the monitor reads. */
function copyPolicies(file) {
  const db = new Sqlite(file);
  const columns = db
    .prepare("select name from pragma_table_info('quotes') where name not in ('seq', 'id')")
    .all();
  const names = columns.map(({ name }) => name).join();
  const numbers = `with recursive n(i) as (select ${KINDS + 1} union all select i + 1 from n where i < ${POLICIES})`;
  const like = `(i - 1) % ${KINDS} + 1`;
  db.exec(
    `${numbers} insert into quotes (seq, id, ${names}) select i, 'copy-' || i, ${names} from n join quotes on seq = ${like}`,
  );
  db.exec(
    `${numbers} insert into expected_covers select i, revision, release, document from n join expected_covers on policy = ${like}`,
  );
  db.close();
}

async function timed(work) {
  const start = performance.now();
  const answer = await work();
  if (answer.status >= 400) throw new Error(answer.body.detail);
  return { answer, seconds: (performance.now() - start) / 1000 };
}

async function loadListing(service, count) {
  // Couriers have twice their share, so that the search for drift has work to do.
  const rows = Array.from({ length: count }, (_, at) => at).flatMap((at) =>
    Array.from({ length: Math.floor(at / 4) % 4 === 3 ? 2 : 1 }, (_, own) => {
      const peril = ['damage', 'property'][(at + own) % 2];
      return `Q-${at + 1},C${at}-${own},${day(((at % KINDS) % 365) + (at % 90))},${peril},${100 + (at % 3000)}`;
    }),
  );
  const text = ['Policy,Claim,Date,Peril,Incurred', ...rows].join('\n');

  const form = new FormData();
  form.append('file', new Blob([text]), 'claims.csv');
  const { id } = await (await fetch(`${service.url}/v1/uploads`, { method: 'POST', body: form })).json();
  const body = { file: `${id}/claims.csv`, asAt: '2028-06-30', complete: true };
  return { claims: rows.length, ...(await timed(() => service.send('POST', '/v1/monitor/listings', body))) };
}

export default async function monitor() {
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-bench-'));
  const args = ['--db', join(folder, 'quotes.db'), '--log-level', 'silent'];
  let service = await spawnService(args);
  try {
    for (let at = 0; at < KINDS; at++) {
      let quote = (await service.send('POST', '/v1/quotes', riskOf(at))).body;
      for (const step of ['offer', 'bind'])
        quote = (await service.send('POST', `/v1/quotes/${quote.id}/${step}`, { revision: quote.revision }))
          .body;
    }
    const first = await timed(() => service.send('GET', '/v1/monitor/books'));
    await loadListing(service, KINDS);
    await service.stop();
    copyPolicies(args[1]);
    service = await spawnService(args);
    const ask = (query = '') => timed(() => service.send('GET', `/v1/monitor${query}`));
    const cold = await ask();
    const loaded = await loadListing(service, POLICIES);
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push(await ask(`?targetAdequacy=0.9${run}`));
    const { total } = runs[0].answer.body.books[0];
    checkAgreement(
      'Policies and claims',
      [total.policies, total.claimCount.actual],
      [POLICIES, loaded.claims],
      1e-9,
    );
    const [usual, slowest] = [
      median(runs.map(({ seconds }) => seconds)),
      Math.max(...runs.map(({ seconds }) => seconds)),
    ];
    return [
      {
        work: `The monitor on ${POLICIES.toLocaleString('en')} policies and ${loaded.claims.toLocaleString('en')} claims`,
        ours: `${usual.toFixed(2)} s`,
        peer: '',
        ratio: '',
        target: `under 2 s: ${slowest < 2 ? 'met' : 'missed'}`,
        note:
          `Each answer is added up afresh; the slowest of five took ${slowest.toFixed(2)} s. Loading the listing took ${loaded.seconds.toFixed(1)} s. ` +
          `After a start the policies took ${cold.seconds.toFixed(1)} s to read, and each newly bound one ${((1000 * first.seconds) / KINDS).toFixed(1)} ms to work out. ` +
          `They are copies of ${KINDS} that were bound.`,
      },
    ];
  } finally {
    await service.stop();
    rmSync(folder, { recursive: true });
  }
}
