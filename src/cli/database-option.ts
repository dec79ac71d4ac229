import { Option } from 'commander';
import type { Database } from '../store/tables.js';
import type { OutputOptions } from './output.js';

export interface DatabaseOptions extends OutputOptions {
  db: string;
}

/** A URL with a password is better given in the environment, where other users cannot list it. */
export const databaseOption = (): Option =>
  new Option('--db <file-or-url>', "the service's database: a SQLite file, or a postgres:// URL")
    .env('RATEBOOK_DB')
    .default('ratebook.db');

/** Opens the database that the options name, which must exist unless `create` is set. */
export async function withDatabase<T>(
  options: DatabaseOptions,
  work: (db: Database) => Promise<T>,
  { create = false } = {},
): Promise<T> {
  const { openDatabase, orWhenDenied } = await import('../store/database.js');
  const db = await openDatabase(options.db, { create });
  return orWhenDenied(work(db), 'Run this command as the database role that the service uses.').finally(() =>
    db.destroy(),
  );
}
