import type { RateBook } from '../book/schema/rate-book.js';
import { audit } from './audit.js';
import { inSharedChange, now } from './database.js';
import { listPublications } from './publications.js';
import type { BookVersion, Publication } from './records/book.js';
import { found, Refusal } from './refusal.js';
import type { Database } from './tables.js';

export interface VersionName {
  name: string;
  version: string;
}

export const describeVersion = ({ name, version }: VersionName): string => `version ${version} of "${name}"`;

function statusOf(approved: boolean, publications: Publication[]): BookVersion['status'] {
  if (publications.some(({ withdrawnAt }) => withdrawnAt === null)) return 'published';
  return publications.length > 0 ? 'withdrawn' : approved ? 'approved' : 'draft';
}

/** Newest first. */
export async function listVersions(
  db: Database,
  { name, version }: Partial<VersionName> = {},
): Promise<BookVersion[]> {
  const rows = await db
    .selectFrom('bookVersions')
    .select(['name', 'version', 'currency', 'description', 'note', 'job'])
    .select(['createdBy', 'createdAt', 'approvedBy', 'approvedAt'])
    .where((row) => row.and({ name, version }))
    .orderBy('seq', 'desc')
    .execute();
  const publications = await listPublications(db, name);
  return rows.map((row) => ({
    ...row,
    status: statusOf(
      row.approvedBy !== null,
      publications.filter((each) => each.name === row.name && each.version === row.version),
    ),
  }));
}

export const readVersion = async (db: Database, which: VersionName): Promise<BookVersion> =>
  found((await listVersions(db, which)).at(0), describeVersion(which));

export async function readStoredBook(db: Database, { name, version }: VersionName): Promise<RateBook> {
  const row = await db
    .selectFrom('bookVersions')
    .select('content')
    .where((each) => each.and({ name, version }))
    .executeTakeFirst();
  return JSON.parse(found(row, describeVersion({ name, version })).content) as RateBook;
}

/** A version that is already stored stays as it is: the same version gives the same prices. */
export const addDraft = (
  db: Database,
  actor: string,
  book: RateBook,
  { note, job }: { note?: string; job?: string } = {},
): Promise<BookVersion> =>
  inSharedChange(db, async (tx) => {
    const { name, version, currency, description } = book;
    const added = await tx
      .insertInto('bookVersions')
      .values({
        name,
        version,
        currency,
        description,
        note,
        job,
        content: JSON.stringify(book),
        createdBy: actor,
        createdAt: now(),
      })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    if (added.numInsertedOrUpdatedRows) await audit(tx, actor, 'book.draft', name, { version, note, job });
    return readVersion(tx, book);
  });

export const approveVersion = (
  db: Database,
  actor: string,
  { name, version }: VersionName,
  { note, ownWork }: { note?: string; ownWork: boolean },
): Promise<BookVersion> =>
  inSharedChange(db, async (tx) => {
    const { status, createdBy } = await readVersion(tx, { name, version });
    if (status !== 'draft')
      throw new Refusal('conflict', `Only a draft can be approved, and this version is ${status}.`);
    if (createdBy === actor && !ownWork) {
      throw new Refusal('forbidden', 'You made this draft, so someone else must approve it.');
    }
    await tx
      .updateTable('bookVersions')
      .set({ approvedBy: actor, approvedAt: now() })
      .where((row) => row.and({ name, version }))
      .execute();
    await audit(tx, actor, 'book.approve', name, { version, note });
    return readVersion(tx, { name, version });
  });
