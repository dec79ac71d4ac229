import type { RateBook } from '../../book/schema/rate-book.js';
import { audit } from '../audit.js';
import { inSharedChange, now } from '../database.js';
import type { BookVersion, Publication } from '../records/book.js';
import { Refusal } from '../refusal.js';
import type { Database } from '../tables.js';
import { inForce, listActivePublications, listPublications } from './publications.js';
import { addDraft, approveVersion, describeVersion, readVersion, type VersionName } from './versions.js';

export const publish = (
  db: Database,
  actor: string,
  { name, version }: VersionName,
  { effective, note }: { effective: string | null; note?: string },
): Promise<Publication> =>
  inSharedChange(db, async (tx) => {
    const { status } = await readVersion(tx, { name, version });
    if (status === 'draft')
      throw new Refusal('conflict', 'This version is a draft. It must be approved first.');
    await tx
      .insertInto('publications')
      .values({ name, version, effective, publishedBy: actor, publishedAt: now() })
      .execute();
    await audit(tx, actor, 'book.publish', name, { version, effective, note });
    return (await listPublications(tx, name))[0];
  });

export const rollBack = (
  db: Database,
  actor: string,
  { name, version }: VersionName,
  note?: string,
): Promise<BookVersion> =>
  inSharedChange(db, async (tx) => {
    const { status } = await readVersion(tx, { name, version });
    if (status !== 'published') {
      throw new Refusal(
        'conflict',
        `Only a published version can be rolled back, and this one is ${status}.`,
      );
    }
    await tx
      .updateTable('publications')
      .set({ withdrawnBy: actor, withdrawnAt: now() })
      .where((row) => row.and({ name, version }))
      .where('withdrawnAt', 'is', null)
      .execute();
    await audit(tx, actor, 'book.roll-back', name, { version, note });
    return readVersion(tx, { name, version });
  });

/**
 * Puts a book from disk in force for any inception date, replacing the last one loaded from disk. Users'
 * decisions take precedence: a dated publication applies from its date, and a version that was rolled back
 * stays withdrawn. Returns a warning in each such case.
 */
export const adoptBook = (db: Database, actor: string, book: RateBook): Promise<string[]> =>
  inSharedChange(db, async (tx) => {
    const { status } = await addDraft(tx, actor, book);
    if (status === 'withdrawn') {
      return [
        `A user rolled back ${describeVersion(book)}, so it is not in force. To use it, publish it again in the workbench or through the API.`,
      ];
    }
    if (status === 'draft') await approveVersion(tx, actor, book, { ownWork: true });
    const publications = await listActivePublications(tx, book.name);
    if (inForce(publications, '')?.version !== book.version)
      await publish(tx, actor, book, { effective: null });
    return publications
      .filter(({ effective, version }) => effective !== null && version !== book.version)
      .map(
        (other) =>
          `A user published ${describeVersion(other)} from ${other.effective}. It prices inceptions ` +
          `from that date in place of ${book.version}, the version on disk, until it is rolled back.`,
      );
  });
