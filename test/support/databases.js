import { join } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';
import { lacks } from './environment.js';
import { hasPostgres, startPostgres } from './postgres.js';
import { scratchFolder } from './scratch.js';

export const newSqlite = () => join(scratchFolder(), 'ratebook.db');

/** `tests` is given a function that returns the running cluster. */
export function onPostgres(title, tests) {
  describe.skipIf(lacks('PostgreSQL (POSTGRES_BIN)', hasPostgres))(title, () => {
    let cluster;
    beforeAll(async () => void (cluster = await startPostgres()));
    afterAll(() => cluster?.remove());
    tests(() => cluster);
  });
}

/** Runs the same tests on both. `tests` is given a function that gives the location of a new, empty database. */
export function onEachDatabase(tests) {
  describe('on SQLite', () => tests(async () => newSqlite()));
  onPostgres('on PostgreSQL', (cluster) => tests(() => cluster().newDatabase()));
}
