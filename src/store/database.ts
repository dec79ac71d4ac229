import { existsSync } from 'node:fs';
import { CamelCasePlugin, Kysely, PostgresAdapter, sql } from 'kysely';
import { InputError } from '../core/errors.js';
import { postgresDialect } from './drivers/postgres.js';
import { sqliteDialect } from './drivers/sqlite.js';
import { DATABASE_FORMAT, migrate, readFormat } from './migrate.js';
import type { Database, Tables } from './tables.js';

const isUrl = (location: string) => /^postgres(ql)?:\/\//.test(location);

/** A location that is safe to print: a URL loses its credentials and parameters. */
export const describeLocation = (location: string): string =>
  location.replace(/^([\w+-]+:\/\/)(?:.*@)?([^?]*).*$/s, '$1$2');

/** Connects, without touching the schema. */
export async function connect(location: string, { create = true } = {}): Promise<Database> {
  if (!create && !location.includes('://') && !existsSync(location)) {
    throw new InputError({ file: location, message: 'There is no database here. Name it with --db.' });
  }
  if (!isUrl(location) && location.includes('://')) {
    throw new InputError(
      `${describeLocation(location)} is not supported. Give a SQLite file or a postgres:// URL.`,
    );
  }
  const dialect = isUrl(location)
    ? await postgresDialect(location)
    : await sqliteDialect(location).catch((error: Error) => {
        throw new InputError({
          file: location,
          message: `It cannot be opened as a SQLite database (${error.message}). Check that its folder exists.`,
        });
      });
  return new Kysely<Tables>({ dialect, plugins: [new CamelCasePlugin()] });
}

/** PostgreSQL's refusal for want of a privilege, in words that say what to do. */
export const orWhenDenied = <T>(work: Promise<T>, advice: string): Promise<T> =>
  work.catch((error: NodeJS.ErrnoException) => {
    const { code } = (error.cause ?? error) as NodeJS.ErrnoException;
    // The other two: a read-only session, and no schema that the role may use.
    const isDenied = code === '42501' || code === '25006' || code === '3F000';
    throw isDenied
      ? new InputError(`${advice} PostgreSQL says: ${((error.cause ?? error) as Error).message}.`)
      : error;
  });

/** The format of its tables, or 0 if it has none. It only reads. */
export async function formatOf(db: Database): Promise<number> {
  const present = isPostgres(db)
    ? sql<string | null>`to_regclass('counters')`
    : sql<string | null>`(select name from sqlite_master where name = 'counters')`;
  const { name } = await db.selectNoFrom(present.as('name')).executeTakeFirstOrThrow();
  return name === null
    ? 0
    : orWhenDenied(readFormat(db), "This role cannot read Ratebook's tables. Grant it that right.");
}

/** Returns the format that it had. One that is up to date is only read, so that takes no special right. */
export async function bringUpToDate(db: Database): Promise<number> {
  const format = await formatOf(db);
  if (format === DATABASE_FORMAT) return format;
  await orWhenDenied(
    inTransaction(db, async (tx) => {
      await lockAgainstOtherInstances(tx);
      await migrate(tx, isPostgres(tx));
    }),
    `The database ${format === 0 ? 'has no tables yet' : `is of format ${format}, and this release needs format ${DATABASE_FORMAT}`}. Run "ratebook migrate" as the role that owns it.`,
  );
  return format;
}

/** Opens a SQLite file or a PostgreSQL URL, and brings its schema up to date. */
export async function openDatabase(location: string, { create = true } = {}): Promise<Database> {
  const db = await connect(location, { create });
  try {
    await bringUpToDate(db);
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}

export const isPostgres = (db: Database): boolean => db.getExecutor().adapter instanceof PostgresAdapter;

/** Until the transaction ends. A SQLite transaction already has the only write lock. */
export async function lockAgainstOtherInstances(tx: Database): Promise<void> {
  if (isPostgres(tx)) await sql`select pg_advisory_xact_lock(hashtext('ratebook'))`.execute(tx);
}

export const inTransaction = <T>(db: Database, work: (tx: Database) => Promise<T>): Promise<T> =>
  db.isTransaction ? work(db) : db.transaction().execute(work);

/**
 * A transaction that changes what instances hold in memory: books, users or credentials. Taking the
 * counter's row first also makes such changes happen one at a time.
 */
export const inSharedChange = <T>(db: Database, work: (tx: Database) => Promise<T>): Promise<T> =>
  inTransaction(db, async (tx) => {
    await tx
      .updateTable('counters')
      .set({ value: sql`value + 1` })
      .where('name', '=', 'generation')
      .execute();
    return work(tx);
  });

/** Rises with every shared change. */
export async function readGeneration(db: Database): Promise<number> {
  const row = await db
    .selectFrom('counters')
    .select('value')
    .where('name', '=', 'generation')
    .executeTakeFirstOrThrow();
  return row.value;
}

export const now = (): string => new Date().toISOString();
