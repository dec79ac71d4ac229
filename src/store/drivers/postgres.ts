import { PostgresDialect, type Dialect, type PostgresPool } from 'kysely';
import type { Pool, PoolClient } from 'pg';
import { InputError } from '../../core/errors.js';
import { Unavailable } from '../refusal.js';
import { splitTlsSettings, tlsChoices } from './postgres-tls.js';
import { storable } from './storable.js';

// SQLSTATE: a full disk, a failure of input or output, and a standby.
const STORAGE_TROUBLE = /^(53100|58030|25006)/;
// Classes: connection, transaction rollback, resources, operator intervention.
const PASSING_TROUBLE = /^(08|40|53|57)/;

/** The server has no TLS, or its rules turn this kind of connection away. */
const wantsOtherKind = ({ code, message }: NodeJS.ErrnoException) =>
  code === '28000' || message.includes('does not support SSL');

/** Connects through the first pool that the server accepts, and starts with that one the next time. */
function firstAccepted(pools: Pool[]): () => Promise<PoolClient> {
  let [usual, other] = [pools[0], pools.at(1)];
  return async () => {
    const [first, second] = [usual, other];
    try {
      return await first.connect();
    } catch (error) {
      if (!second || !wantsOtherKind(error as Error)) throw error;
      const client = await second.connect();
      [usual, other] = [second, first];
      return client;
    }
  };
}

export async function postgresDialect(location: string): Promise<Dialect> {
  const { default: pg } = await import('pg');
  const { url, settings } = splitTlsSettings(location);
  let host: string;
  try {
    ({ host } = new pg.Client({ connectionString: url, ssl: true }));
  } catch {
    throw new InputError(
      'The database URL cannot be read. Give it as postgres://USER:PASSWORD@HOST:PORT/NAME, with any / ? # or % in the password percent-encoded.',
    );
  }
  const pools = tlsChoices(settings, host).map((ssl) => {
    const pool = new pg.Pool({
      connectionString: url,
      ssl,
      connectionTimeoutMillis: 3000,
      query_timeout: 30_000,
      keepAlive: true,
      application_name: 'ratebook',
    });
    // A lost connection also fails its query, which is where it is dealt with.
    pool.on('error', () => {});
    pool.on('connect', (client) => client.on('error', () => {}));
    return pool;
  });
  const checkOut = firstAccepted(pools);

  const connect = async () => {
    const client = await checkOut().catch((error) => Promise.reject(new Unavailable(error)));
    let lost: Unavailable | undefined;
    return {
      async query(sql: string, parameters: readonly unknown[]) {
        if (lost) throw lost;
        try {
          return await client.query(sql, storable(parameters));
        } catch (error) {
          if (!(error instanceof pg.DatabaseError)) throw (lost = new Unavailable(error));
          if (STORAGE_TROUBLE.test(error.code ?? '')) throw (lost = new Unavailable(error, 'storage'));
          throw PASSING_TROUBLE.test(error.code ?? '') ? (lost = new Unavailable(error)) : error;
        }
      },
      release: (discard?: boolean) => client.release(lost ?? discard),
    };
  };
  const end = () => Promise.all(pools.map((pool) => pool.end()));
  // Kysely's type also has the overload for cursors, which are not used.
  return new PostgresDialect({ pool: { connect, end } as unknown as PostgresPool });
}
