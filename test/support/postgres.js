// A throwaway PostgreSQL cluster on loopback, from the binaries that Debian's package installs.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { freePort } from './free-port.js';

const VERSIONS = '/usr/lib/postgresql';
const binaries =
  process.env.POSTGRES_BIN ??
  (existsSync(VERSIONS) ? readdirSync(VERSIONS) : [])
    .map((version) => join(VERSIONS, version, 'bin'))
    .findLast((folder) => existsSync(join(folder, 'initdb')));

export const hasPostgres = binaries !== undefined;

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: id('-u'), gid: id('-g') };
}

/**
 * Without `durable` it does not sync to disk, which only a power cut would show. `files` go in its data
 * folder, by name.
 */
export async function startPostgres({ durable = false, files = {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-postgres-'));
  const options = { ...owner(), cwd: folder };
  if (options.uid) chownSync(folder, options.uid, options.gid);
  const data = ['-D', join(folder, 'data')];
  const setUp = ['--no-sync', '--auth=trust', '--username=ratebook', '--encoding=UTF8', '--locale=C'];
  execFileSync(join(binaries, 'initdb'), [...data, ...setUp], options);
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, 'data', name), text, { mode: 0o600 });
    if (options.uid) chownSync(join(folder, 'data', name), options.uid, options.gid);
  }
  const port = await freePort();
  const url = (database) => `postgres://ratebook@127.0.0.1:${port}/${database}`;
  let server;
  let databases = 0;

  function start() {
    const settings = ['-h', '127.0.0.1', '-p', String(port), '-k', '', ...(durable ? [] : ['-F'])];
    server = spawn(join(binaries, 'postgres'), [...data, ...settings], {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let log = '';
    return new Promise((resolve, reject) => {
      server.stderr.on('data', (text) => (log += text).includes('ready to accept connections') && resolve());
      server.on('exit', () => reject(new Error(`PostgreSQL stopped:\n${log}`)));
    });
  }

  /** At once, as a crash would. */
  async function stop() {
    if (server.kill('SIGQUIT')) await once(server, 'exit');
  }

  await start();
  return {
    start,
    stop,
    async newDatabase() {
      const name = `test${++databases}`;
      const client = new pg.Client(url('postgres'));
      await client.connect();
      await client.query(`create database ${name}`).finally(() => client.end());
      return url(name);
    },
    async remove() {
      await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
