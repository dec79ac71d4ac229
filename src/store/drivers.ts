import {
  PostgresDialect,
  SqliteDialect,
  type Dialect,
  type PostgresPool,
  type SqliteStatement,
} from 'kysely';
import { Unavailable } from './refusal.js';

// PostgreSQL's text cannot hold a NUL. Documents are safe, as JSON escapes it.
const storable = (parameters: readonly unknown[]) =>
  parameters.map((value) => (typeof value === 'string' ? value.replaceAll('\0', '\uFFFD') : value));

function unlessBusy<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = '' } = error as { code?: string };
    throw /^SQLITE_(BUSY|FULL|IOERR)/.test(code) ? new Unavailable(error) : error;
  }
}

export async function sqliteDialect(file: string): Promise<Dialect> {
  const { default: Sqlite } = await import('libsql');
  const connection = new Sqlite(file);
  // FULL syncs the log at every commit, so what is acknowledged outlives a power cut.
  connection.exec('pragma busy_timeout = 5000; pragma journal_mode = wal; pragma synchronous = full');
  const prepare = (sql: string): SqliteStatement => {
    // A transaction that reads and then writes fails at once if another process wrote in between.
    const statement = connection.prepare(sql === 'begin' ? 'begin immediate' : sql);
    return {
      reader: statement.reader,
      all: (parameters) => unlessBusy(() => statement.all(storable(parameters))),
      run: (parameters) => unlessBusy(() => statement.run(storable(parameters))),
      iterate: (parameters) => statement.iterate(storable(parameters)),
    };
  };
  const close = () => {
    connection.exec('pragma busy_timeout = 0; pragma wal_checkpoint(truncate)');
    connection.close();
  };
  return new SqliteDialect({ database: { prepare, close } });
}

// SQLSTATE classes: connection, transaction rollback, resources, operator intervention; and a standby.
const PASSING_TROUBLE = /^(08|40|53|57|25006)/;

export async function postgresDialect(url: string): Promise<Dialect> {
  const { default: pg } = await import('pg');
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: 3000,
    query_timeout: 30_000,
    keepAlive: true,
    application_name: 'ratebook',
  });
  // A lost connection also fails its query, which is where it is dealt with.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));

  const connect = async () => {
    const client = await pool.connect().catch((error) => Promise.reject(new Unavailable(error)));
    let lost: Unavailable | undefined;
    return {
      async query(sql: string, parameters: readonly unknown[]) {
        if (lost) throw lost;
        try {
          return await client.query(sql, storable(parameters));
        } catch (error) {
          if (error instanceof pg.DatabaseError && !PASSING_TROUBLE.test(error.code ?? '')) throw error;
          throw (lost = new Unavailable(error));
        }
      },
      release: (discard?: boolean) => client.release(lost ?? discard),
    };
  };
  // Kysely's type also has the overload for cursors, which are not used.
  return new PostgresDialect({ pool: { connect, end: () => pool.end() } as unknown as PostgresPool });
}
