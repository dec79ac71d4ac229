import { isDeepStrictEqual } from 'node:util';
import type { RateBook } from '../../book/schema/rate-book.js';
import { audit } from '../audit.js';
import { inSharedChange, now } from '../database.js';
import type { BookVersion, Publication } from '../records/book.js';
import { found, Refusal } from '../refusal.js';
import type { Database } from '../tables.js';
import { listPublications } from './publications.js';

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

const EXAMPLES_GIVEN = 'book.examples';

/** The database refuses any change to a version's content, so later examples are kept in their audit entry. */
async function laterExamples(db: Database, { name, version }: VersionName): Promise<RateBook['examples']> {
  const row = await db
    .selectFrom('audit')
    .select('detail')
    .where((each) => each.and({ subject: name, action: EXAMPLES_GIVEN }))
    .where('detail', 'like', `{"version":"${version}"%`)
    .orderBy('seq', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row && (JSON.parse(row.detail) as Pick<RateBook, 'examples'>).examples;
}

export async function readStoredBook(db: Database, { name, version }: VersionName): Promise<RateBook> {
  const row = await db
    .selectFrom('bookVersions')
    .select('content')
    .where((each) => each.and({ name, version }))
    .executeTakeFirst();
  const book = JSON.parse(found(row, describeVersion({ name, version })).content) as RateBook;
  const examples = await laterExamples(db, book);
  return examples ? { ...book, examples } : book;
}

/**
 * Examples are not part of the version hash, so they can be replaced. That cancels any approval, which was
 * given on the old examples. Once a version has been published, its examples can be added but not replaced.
 */
const replaceExamples = (
  db: Database,
  actor: string,
  { name, version, examples }: RateBook,
  note?: string,
): Promise<boolean> =>
  inSharedChange(db, async (tx) => {
    const stored = await readStoredBook(tx, { name, version });
    if (!examples?.length || isDeepStrictEqual(examples, stored.examples)) return false;
    const { status } = await readVersion(tx, stored);
    if (status !== 'draft' && status !== 'approved' && stored.examples?.length) return false;
    if (status === 'approved') {
      await tx
        .updateTable('bookVersions')
        .set({ approvedBy: null, approvedAt: null })
        .where((row) => row.and({ name, version }))
        .execute();
    }
    await audit(tx, actor, EXAMPLES_GIVEN, name, { version, note, examples });
    return true;
  });

/** A version that is already stored is left unchanged, except for its examples. */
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
    else await replaceExamples(tx, actor, book, note);
    return readVersion(tx, book);
  });

/** Refuses an adjustment that reproduces a stored version, since its reason would be silently lost. */
export const addAdjustedDraft = (
  db: Database,
  actor: string,
  book: RateBook,
  reason: string,
): Promise<BookVersion> =>
  inSharedChange(db, async (tx) => {
    const stored = (await listVersions(tx, book)).at(0);
    if (!stored) return addDraft(tx, actor, book, { note: reason });
    if (await replaceExamples(tx, actor, book, reason)) return readVersion(tx, book);
    throw new Refusal(
      'conflict',
      `These are the rates of ${describeVersion(book)}, which is already stored (${stored.status}). Use that version, or change another figure.`,
    );
  });

/** A version that came from disk or an upload gains the reports and standard errors of a fit that reproduces it. */
export async function linkFit(db: Database, { name, version }: VersionName, job: string): Promise<void> {
  await db
    .updateTable('bookVersions')
    .set({ job })
    .where((row) => row.and({ name, version }))
    .where('job', 'is', null)
    .execute();
}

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
