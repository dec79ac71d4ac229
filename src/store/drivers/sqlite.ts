// libsql is synchronous, so any wait inside it would stop the whole service. Writers wait for the lock
// out here instead, and readers have a connection of their own, which no writer holds up.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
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
import type Sqlite from 'libsql';
import { Unavailable } from '../refusal.js';
import { storable } from './storable.js';

const LOCK_WAIT_MS = 5000;
const LONGEST_POLL_MS = 20;
/** The longest that a run of queries keeps the thread. */
const TURN_MS = 10;
const KEPT_STATEMENTS = 200;

const codeOf = (error: unknown) => (error as { code?: string }).code ?? '';

function translated<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) throw new Unavailable(error);
    throw /^SQLITE_(FULL|IOERR|READONLY)/.test(codeOf(error)) ? new Unavailable(error, 'storage') : error;
  }
}

/** One open connection. A statement's memory is freed late, so each is prepared once. */
class Handle {
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(readonly native: Sqlite.Database) {}

  /** A prepared `begin` that fails stays active and spoils every later commit. This way it does not. */
  exec(sql: string): void {
    translated(() => this.native.exec(sql));
  }

  query<Row>({ sql, parameters }: CompiledQuery): QueryResult<Row> {
    return translated(() => {
      const statement = this.#statements.get(sql) ?? this.native.prepare(sql);
      this.#statements.delete(sql);
      const values = storable(parameters);
      const result = statement.reader
        ? { rows: statement.all(values) as Row[] }
        : { rows: [], numAffectedRows: BigInt(statement.run(values).changes) };
      if (this.#statements.set(sql, statement).size > KEPT_STATEMENTS)
        this.#statements.delete(this.#statements.keys().next().value!);
      return result;
    });
  }
}

class SqliteFile {
  readonly writer: Handle;
  readonly reader: Handle;
  #lastWriter: Promise<void> = Promise.resolve();
  #turnEnds = 0;

  constructor(readonly open: () => Handle) {
    this.writer = open();
    // FULL syncs the log at every commit, so what is acknowledged outlives a power cut.
    this.writer.exec('pragma journal_mode = wal; pragma synchronous = full; pragma busy_timeout = 0');
    this.reader = this.writer.native.memory ? this.writer : open();
  }

  /** Lets requests in during a long run of queries, and lets Node free the rows that have been read. */
  async shareThread(): Promise<void> {
    if (performance.now() < this.#turnEnds) return;
    await nextTurn();
    this.#turnEnds = performance.now() + TURN_MS;
  }

  /** Begins a transaction on the writer. Call what it returns once that has ended. */
  async lock(): Promise<() => void> {
    const deadline = performance.now() + LOCK_WAIT_MS;
    const earlier = this.#lastWriter;
    let unlock!: () => void;
    this.#lastWriter = new Promise((resolve) => (unlock = resolve));
    await earlier;
    for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_POLL_MS)) {
      try {
        // A transaction that reads and then writes would fail if another process wrote in between.
        this.writer.exec('begin immediate');
        return unlock;
      } catch (error) {
        if (
          !codeOf((error as Error).cause ?? error).startsWith('SQLITE_BUSY') ||
          performance.now() > deadline
        ) {
          unlock();
          throw error;
        }
      }
      await sleep(pause);
    }
  }

  close(): void {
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
  #transaction?: { handle: Handle; release(): void };

  constructor(private readonly file: SqliteFile) {}

  async begin({ accessMode }: TransactionSettings = {}): Promise<void> {
    const { file } = this;
    if (accessMode === 'read only' && file.reader !== file.writer) {
      const handle = file.open();
      handle.exec('begin deferred');
      this.#transaction = { handle, release: () => handle.native.close() };
    } else this.#transaction = { handle: file.writer, release: await file.lock() };
  }

  end(how: 'commit' | 'rollback'): void {
    const transaction = this.#transaction;
    if (!transaction) return;
    this.#transaction = undefined;
    const { handle } = transaction;
    try {
      if (how === 'commit') handle.exec('commit');
    } finally {
      try {
        // On a full disk SQLite rolls back by itself, and a second rollback would hide the cause.
        if (handle.native.inTransaction) handle.exec('rollback');
      } finally {
        transaction.release();
      }
    }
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
      this.end('commit');
      return result;
    } finally {
      this.end('rollback');
    }
  }

  streamQuery(): never {
    throw new Error('Queries are read whole.');
  }
}

const settled = (work: () => void) => new Promise<void>((resolve) => resolve(work()));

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
    commitTransaction: (connection: Connection) => settled(() => connection.end('commit')),
    rollbackTransaction: (connection: Connection) => settled(() => connection.end('rollback')),
    releaseConnection: () => Promise.resolve(),
    destroy: () => settled(() => file.close()),
  };
  return {
    createDriver: () => driver,
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createAdapter: () => new SqliteAdapter(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
