// What each mode must do is from "SSL Support" in the libpq chapter of PostgreSQL's manual.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { connect } from '../../src/store/database.js';
import { onPostgres } from '../support/databases.js';
import { lacks } from '../support/environment.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { scratchFolder } from '../support/scratch.js';

/** How the server says that the connection was made, or why none was. */
async function outcome(url) {
  const db = await connect(url);
  try {
    const { rows } = await sql`select ssl from pg_stat_ssl where pid = pg_backend_pid()`.execute(db);
    return rows[0].ssl ? 'TLS' : 'plain';
  } catch (error) {
    return error.message;
  } finally {
    await db.destroy();
  }
}

function selfSigned(names) {
  const folder = scratchFolder();
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=${names}`;
  execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'ignore' });
  return { cert: join(folder, 'cert'), key: join(folder, 'key') };
}

onPostgres('a server without TLS', (cluster) => {
  test.each([
    ['', /^plain/],
    ['sslmode=disable', /^plain/],
    ['sslmode=allow', /^plain/],
    ['sslmode=prefer', /^plain/],
    ['sslmode=require', /does not support SSL/],
    ['ssl=true', /does not support SSL/],
  ])('"%s" gives %s', async (query, expected) => {
    expect(await outcome(`${await cluster().newDatabase()}?${query}`)).toMatch(expected);
  });
});

const hasTools = hasPostgres && spawnSync('openssl', ['version']).status === 0;

describe.skipIf(lacks('PostgreSQL and OpenSSL', hasTools))(
  'a server with a certificate for 127.0.0.1',
  () => {
    let [cluster, url, roots] = [];
    beforeAll(async () => {
      const own = selfSigned('IP:127.0.0.1');
      roots = { OWN: own.cert, OTHER: selfSigned('IP:127.0.0.1').cert };
      const files = {
        'server.crt': readFileSync(own.cert),
        'server.key': readFileSync(own.key),
        'postgresql.auto.conf': 'ssl = on',
        'pg_hba.conf': 'hostnossl template1 all all reject\nhost all all all trust',
      };
      cluster = await startPostgres({ files });
      url = await cluster.newDatabase();
    });
    afterAll(() => cluster?.remove());

    test.each([
      ['', /^TLS/],
      ['sslmode=disable', /^plain/],
      ['sslmode=allow', /^plain/],
      ['sslmode=prefer', /^TLS/],
      ['sslmode=require', /^TLS/],
      ['sslmode=require&sslrootcert=OTHER', /self.signed/],
      ['sslmode=verify-ca&sslrootcert=OWN&host=localhost', /^TLS/],
      ['sslmode=verify-ca&sslrootcert=OTHER', /self.signed/],
      ['sslmode=verify-full&sslrootcert=OWN', /^TLS/],
      ['sslmode=verify-full&sslrootcert=OWN&host=localhost', /does not match/],
      ['sslmode=verify-full', /self.signed/],
      ['sslrootcert=system', /self.signed/],
    ])('"%s" gives %s', async (query, expected) => {
      expect(await outcome(`${url}?${query.replace(/OWN|OTHER/, (name) => roots[name])}`)).toMatch(expected);
    });

    test('allow goes on to TLS where plain text is turned away, and the environment can give the mode', async () => {
      expect(await outcome(`${url.replace(/\w+$/, 'template1')}?sslmode=allow`)).toBe('TLS');
      vi.stubEnv('PGSSLMODE', 'disable');
      const outcomes = [await outcome(url), await outcome(`${url}?sslmode=require`)];
      vi.unstubAllEnvs();
      expect(outcomes).toEqual(['plain', 'TLS']);
    });
  },
);

test.each([
  ['sslmode=required', 'is not an sslmode'],
  ['sslmode=verify-ca', 'needs the root certificate'],
  ['sslmode=require&sslrootcert=system', 'needs sslmode=verify-full'],
  ['sslmode=verify-full&sslrootcert=absent.crt', 'cannot be read'],
])('"%s" is refused before any connection', async (query, words) => {
  await expect(connect(`postgres://127.0.0.1/none?${query}`)).rejects.toThrow(words);
});
