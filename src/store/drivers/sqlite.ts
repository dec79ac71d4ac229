// libsql is synchronous, so any wait inside it would stop the whole service. Writers wait for the lock
// out here instead, and readers have a connection of their own, which no writer holds up.
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  type TransactionSettings,
} from 'kysely';

import { Unavailable } from '../refusal.js';
import { Handle } from './sqlite-handle.js';
import { LOCK_WAIT_MS, Writers, type End, type Ending } from './sqlite-writers.js';

/** The longest that a run of queries keeps the thread. */
const TURN_MS = 10;

const settled = (work: () => void) => new Promise<void>((resolve) => resolve(work()));

class SqliteFile {
  readonly writer: Handle;
  readonly reader: Handle;
  readonly writers: Writers;
  #turnEnds = 0;

  constructor(readonly open: () => Handle) {
    this.writer = open();
    // FULL syncs the log at every commit, so what is acknowledged outlives a power cut.
    this.writer.exec('pragma journal_mode = wal; pragma synchronous = full; pragma busy_timeout = 0');
    // A savepoint keeps a copy of each page that it changes, which need not go to a file.
    this.writer.exec('pragma temp_store = memory');
    // A group of quotes writes hundreds of pages, so the default of 1,000 would checkpoint every few commits.
    this.writer.exec('pragma wal_autocheckpoint = 4000');
    this.reader = this.writer.native.memory ? this.writer : open();
    this.writers = new Writers(this.writer);
  }

  /** Lets requests in during a long run of queries, and lets Node free the rows that have been read. */
  async shareThread(): Promise<void> {
    if (performance.now() < this.#turnEnds) return;
    await nextTurn();
    this.#turnEnds = performance.now() + TURN_MS;
  }

  async close(): Promise<void> {
    await this.writers.drain();
    if (this.reader !== this.writer) this.reader.native.close();
    try {
      this.writer.exec('pragma wal_checkpoint(truncate)');
    } catch (error) {
      // The log keeps what cannot be moved to the file now.
      if (!(error instanceof Unavailable)) throw error;
    } finally {
      this.writer.native.close();
    }
  }
}

class Connection implements DatabaseConnection {
  #transaction?: { handle: Handle; end: End };

  constructor(private readonly file: SqliteFile) {}

  async begin({ accessMode }: TransactionSettings = {}): Promise<void> {
    const { file } = this;
    if (accessMode === 'read only' && file.reader !== file.writer) {
      const handle = file.open();
      handle.exec('begin deferred');
      const end = () =>
        settled(() => {
          try {
            if (handle.native.inTransaction) handle.exec('rollback');
          } finally {
            handle.native.close();
          }
        });
      this.#transaction = { handle, end };
    } else this.#transaction = { handle: file.writer, end: await file.writers.begin() };
  }

  async end(how: Ending): Promise<void> {
    const transaction = this.#transaction;
    this.#transaction = undefined;
    await transaction?.end(how);
  }

  async executeQuery<Row>(compiled: CompiledQuery): Promise<QueryResult<Row>> {
    const { file } = this;
    if (this.#transaction?.handle !== file.writer) await file.shareThread();
    if (this.#transaction) return this.#transaction.handle.query(compiled);
    if (compiled.query.kind === 'SelectQueryNode' && file.reader !== file.writer)
      return file.reader.query(compiled);
    await this.begin();
    try {
      const result = file.writer.query<Row>(compiled);
      await this.end('commit');
      return result;
    } finally {
      await this.end('rollback');
    }
  }

  streamQuery(): never {
    throw new Error('Queries are read whole.');
  }
}

export async function sqliteDialect(path: string): Promise<Dialect> {
  const { default: Native } = await import('libsql');
  const file = new SqliteFile(() => {
    const handle = new Handle(new Native(path));
    // A reader waits only while another process is opening or closing the file.
    handle.exec(`pragma busy_timeout = ${LOCK_WAIT_MS}`);
    return handle;
  });
  const driver: Driver = {
    init: () => Promise.resolve(),
    acquireConnection: () => Promise.resolve(new Connection(file)),
    beginTransaction: (connection: Connection, settings) => connection.begin(settings),
    commitTransaction: (connection: Connection) => connection.end('commit'),
    rollbackTransaction: (connection: Connection) => connection.end('rollback'),
    releaseConnection: () => Promise.resolve(),
    destroy: () => file.close(),
  };
  return {
    createDriver: () => driver,
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createAdapter: () => new SqliteAdapter(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
