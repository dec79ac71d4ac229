import type { CompiledQuery, QueryResult } from 'kysely';
import type Sqlite from 'libsql';
import { Unavailable } from '../refusal.js';
import { storable } from './storable.js';

const KEPT_STATEMENTS = 200;

const codeOf = (error: unknown) => (error as { code?: string }).code ?? '';

export const isBusy = (error: unknown): boolean =>
  codeOf((error as Error).cause ?? error).startsWith('SQLITE_BUSY');

function translated<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) throw new Unavailable(error);
    throw /^SQLITE_(FULL|IOERR|READONLY)/.test(codeOf(error)) ? new Unavailable(error, 'storage') : error;
  }
}

const changesOf = ({ changes, lastInsertRowid }: Sqlite.RunResult) => ({
  rows: [],
  numAffectedRows: BigInt(changes),
  insertId: BigInt(lastInsertRowid),
});

/** One open connection. A statement's memory is freed late, so each is prepared once. */
export class Handle {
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
        : changesOf(statement.run(values));
      if (this.#statements.set(sql, statement).size > KEPT_STATEMENTS)
        this.#statements.delete(this.#statements.keys().next().value!);
      return result;
    });
  }
}
