// Requests a second under wrk, in turns with a bare Fastify echo of the same body.
import { execFile, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { median, sum } from 'simple-statistics';
import { inScratchFolder } from '../measure.mjs';

export const CONNECTIONS = 32;
const SECONDS = 3;
const WARM_UPS = 2;
export const ROUNDS = WARM_UPS + 5;

const script = (body, keyed) => `
wrk.method = "POST"
wrk.body = [==[${JSON.stringify(body)}]==]
wrk.headers["content-type"] = "application/json"
${keyed ? `n = 0; function request() n = n + 1; wrk.headers["idempotency-key"] = "${randomUUID()}-" .. n; return wrk.format() end` : ''}
function done(s) print("counts", s.requests, s.duration, s.errors.status + s.errors.read + s.errors.write + s.errors.connect) end`;

const wrk = (url, body, connections, keyed) =>
  inScratchFolder(async (folder) => {
    const file = join(folder, 'post.lua');
    writeFileSync(file, script(body, keyed));
    const { stdout } = await promisify(execFile)('wrk', [
      '-t1',
      `-c${connections}`,
      `-d${SECONDS}`,
      '-s',
      file,
      url,
    ]);
    const [answered, microseconds, errors] = /counts\s(.*)/.exec(stdout)[1].split('\t').map(Number);
    if (errors > 0) throw new Error(`${errors} requests to ${url} failed.`);
    return { answered, perSecond: answered / (microseconds / 1e6) };
  });

/** The connections are shared between the `urls`. With `keyed`, each request has its own Idempotency-Key. */
export async function besideEcho(urls, body, { keyed = false } = {}) {
  const echo = fork(new URL('echo-server.mjs', import.meta.url));
  try {
    const [echoUrl] = await once(echo, 'message');
    const rounds = [];
    let answered = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const ours = await Promise.all(urls.map((url) => wrk(url, body, CONNECTIONS / urls.length, keyed)));
      answered += sum(ours.map((each) => each.answered));
      const peer = await wrk(`${echoUrl}/v1/price`, body, CONNECTIONS);
      rounds.push([sum(ours.map(({ perSecond }) => perSecond)), peer.perSecond]);
    }
    const [ours, peer] = [0, 1].map((side) => median(rounds.slice(WARM_UPS).map((round) => round[side])));
    return { ours, peer, answered };
  } finally {
    echo.kill();
  }
}
