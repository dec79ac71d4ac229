// A backup is gzipped JSON, a row a line, and restores into either kind of database.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { sql } from 'kysely';
import { InputError } from '../core/errors.js';
import { writeFileAtomically } from '../tables/write-atomically.js';
import {
  connect,
  formatOf,
  inSharedChange,
  inTransaction,
  isPostgres,
  lockAgainstOtherInstances,
  now,
  orWhenDenied,
} from './database.js';
import { DATABASE_FORMAT, migrate, readFormat } from './migrate.js';
import type { Database } from './tables.js';

// A table comes after those that it refers to. Events come before the audit log, or it would number them afresh.
const TABLES = [
  'users',
  'credentials',
  'bookVersions',
  'publications',
  'quotes',
  'pricings',
  'revisions',
  'idempotencyKeys',
  'events',
  'audit',
  'uploads',
  'uploadChunks',
  'jobs',
  'jobReports',
  'issuedQuotations',
  'submissions',
  'submissionQuotes',
  'submissionUploads',
  'brokerAnswers',
  'claimListings',
  'listedClaims',
] as const;
type Table = (typeof TABLES)[number];

const FIRST_FORMAT: Partial<Record<Table, number>> = {
  events: 2,
  issuedQuotations: 3,
  submissions: 3,
  submissionQuotes: 3,
  submissionUploads: 3,
  brokerAnswers: 3,
  claimListings: 3,
  listedClaims: 3,
};

const tablesOf = (format: number) => TABLES.filter((table) => format >= (FIRST_FORMAT[table] ?? 1));

type Row = Record<string, unknown>;
type Line = { ratebookBackup?: number; table?: Table; row?: Row; end?: true };
export type RowCounts = Partial<Record<Table, number>>;

const encode = (row: Row) =>
  'bytes' in row ? { ...row, bytes: Buffer.from(row.bytes as ArrayBuffer).toString('base64') } : row;
const decode = (row: Row) =>
  'bytes' in row ? { ...row, bytes: Buffer.from(row.bytes as string, 'base64') } : row;

async function* backupLines(db: Database, counts: RowCounts): AsyncIterable<string> {
  const line = (value: object) => `${JSON.stringify(value)}\n`;
  const format = await formatOf(db);
  if (format === 0) throw new InputError('The database has no Ratebook tables. Check --db.');
  yield line({ ratebookBackup: format, at: now() });
  for (const table of tablesOf(format)) {
    for (let after = 0; ;) {
      const rows = await db
        .selectFrom(table)
        .selectAll()
        .where('seq', '>', after)
        .orderBy('seq')
        .limit(20)
        .execute();
      if (rows.length === 0) break;
      yield rows.map((row) => line({ table, row: encode(row) })).join('');
      counts[table] = (counts[table] ?? 0) + rows.length;
      after = rows[rows.length - 1].seq;
    }
  }
  yield line({ end: true });
}

/** Writes a consistent snapshot of a database that may be in use, without migrating it. */
export const backUp = (db: Database, file: string): Promise<RowCounts> =>
  db
    .transaction()
    .setIsolationLevel('repeatable read')
    .setAccessMode('read only')
    .execute(async (tx) => {
      const counts: RowCounts = {};
      const content = pipeline(Readable.from(backupLines(tx, counts)), createGzip(), () => {});
      await orWhenDenied(writeFileAtomically(file, content), 'A backup needs the right to read every table.');
      return counts;
    });

async function* readLines(file: string): AsyncGenerator<Line> {
  try {
    const input = pipeline(createReadStream(file), createGunzip(), () => {});
    for await (const text of createInterface({ input })) yield (JSON.parse(text) ?? {}) as Line;
  } catch (error) {
    throw new InputError({ file, message: `It cannot be read as a backup (${(error as Error).message}).` });
  }
}

async function requireEmpty(tx: Database, tables: Table[]): Promise<void> {
  for (const table of tables) {
    if (await tx.selectFrom(table).select('seq').limit(1).executeTakeFirst()) {
      throw new InputError(
        'The database is not empty, and nothing in it has been changed. Restore into a new one.',
      );
    }
  }
}

// Rows keep their numbers, so PostgreSQL must be told where to go on from.
async function advanceSequences(tx: Database, tables: Table[]): Promise<void> {
  for (const table of tables) {
    const name = table.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    await sql`select setval(pg_get_serial_sequence(${name}, 'seq'), max(seq)) from ${sql.table(table)}`.execute(
      tx,
    );
  }
}

/** All or nothing, into an empty database. An older backup is loaded in its own format, then migrated. */
export async function restore(location: string, file: string): Promise<RowCounts> {
  const lines = readLines(file);
  const format = ((await lines.next()).value as Line | undefined)?.ratebookBackup;
  if (format === undefined) throw new InputError({ file, message: 'It is not a Ratebook backup.' });
  if (format > DATABASE_FORMAT)
    throw new InputError({
      file,
      message: `The backup is in format ${format}, which is newer than this release. Upgrade Ratebook to restore it.`,
    });
  const db = await connect(location);
  return inTransaction(db, async (tx) => {
    await lockAgainstOtherInstances(tx);
    await migrate(tx, isPostgres(tx), format);
    const tables = tablesOf(format);
    await requireEmpty(tx, tables);
    if ((await readFormat(tx)) > format) {
      throw new InputError(
        `The database has tables of a later format than the backup's, ${format}. Restore into one with no tables.`,
      );
    }
    const counts: RowCounts = {};
    let ended = false;
    for await (const { table, row, end } of lines) {
      ended = end === true;
      if (!table || !row || !tables.includes(table)) continue;
      await tx.insertInto(table).values(decode(row)).execute();
      counts[table] = (counts[table] ?? 0) + 1;
    }
    if (!ended)
      throw new InputError({ file, message: 'The backup is incomplete. Nothing has been restored.' });
    if (isPostgres(tx)) await advanceSequences(tx, tables);
    await inSharedChange(tx, () => migrate(tx, isPostgres(tx)));
    return counts;
  }).finally(() => db.destroy());
}
