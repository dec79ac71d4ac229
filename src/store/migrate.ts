import { InputError } from '../core/errors.js';
import { createTables } from './migrations/1-create-tables.js';
import { addTeamsAndEvents } from './migrations/2-teams-and-events.js';
import { addClaims } from './migrations/3-claims.js';
import { addSubmissions } from './migrations/3-submissions.js';
import type { Database } from './tables.js';

// A released migration never changes. A change of schema, or of a stored document, is a new one.
const migrations = [
  createTables,
  addTeamsAndEvents,
  async (tx: Database, postgres: boolean) => {
    await addSubmissions(tx, postgres);
    await addClaims(tx, postgres);
  },
];

export const DATABASE_FORMAT = migrations.length;

export async function readFormat(db: Database): Promise<number> {
  const row = await db.selectFrom('counters').select('value').where('name', '=', 'format').executeTakeFirst();
  const format = row?.value ?? 0;
  if (format <= DATABASE_FORMAT) return format;
  throw new InputError(
    `The database is of format ${format}, and this release supports formats up to ${DATABASE_FORMAT}. Upgrade Ratebook.`,
  );
}

/** Run it in a transaction: both databases then apply all of it or none. */
export async function migrate(tx: Database, postgres: boolean, target = DATABASE_FORMAT): Promise<void> {
  await tx.schema
    .createTable('counters')
    .ifNotExists()
    .addColumn('name', 'text', (column) => column.primaryKey())
    .addColumn('value', 'integer', (column) => column.notNull())
    .execute();
  const format = await readFormat(tx);
  if (format >= target) return;
  for (const migration of migrations.slice(format, target)) await migration(tx, postgres);
  await tx
    .insertInto('counters')
    .values({ name: 'format', value: target })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ value: target }))
    .execute();
}
