// A listing is kept whole and never altered, so claims can be read as they stood at any date.
import { randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import { groupBy } from '../../core/group-by.js';
import { latestOf, type HeldClaim, type ListingContent } from '../../monitor/held-claims.js';
import type { ListingOutcome } from '../../monitor/result.js';
import { audit } from '../audit.js';
import { inTransaction, now } from '../database.js';
import type { Listing, ListingSummary } from '../records/listing.js';
import { found, Refusal } from '../refusal.js';
import type { Database, Tables } from '../tables.js';

const POLICIES_IN_A_BUCKET = 1000;
const bucketOf = (policy: number) => Math.floor(policy / POLICIES_IN_A_BUCKET);

type Row = Omit<Selectable<Tables['claimListings']>, 'outcome' | 'seq'>;

const toSummary = ({ books, complete, uniqueNumbers, ...row }: Row): ListingSummary => ({
  ...row,
  books: JSON.parse(books) as string[],
  complete: complete === 1,
});

const listingRows = (db: Database) =>
  db
    .selectFrom('claimListings')
    .select([
      'id',
      'asAt',
      'file',
      'books',
      'complete',
      'uniqueNumbers',
      'createdBy',
      'createdAt',
      'withdrawnBy',
      'withdrawnAt',
    ])
    .orderBy('asAt', 'desc')
    .orderBy('seq', 'desc');

/** The latest figures first. */
export const listListings = async (db: Database): Promise<ListingSummary[]> =>
  (await listingRows(db).execute()).map(toSummary);

export async function readStoredListing(db: Database, id: string): Promise<Listing> {
  const { outcome, ...row } = found(
    await listingRows(db).select('outcome').where('id', '=', id).executeTakeFirst(),
    `claims listing ${id}`,
  );
  return { ...toSummary(row), ...(JSON.parse(outcome) as ListingOutcome) };
}

export interface NewListing extends Pick<ListingSummary, 'asAt' | 'file' | 'books' | 'complete'> {
  content: ListingContent;
  bookOf: (policy: number) => string;
  outcome: ListingOutcome;
}

export const storeListing = (db: Database, actor: string, listing: NewListing): Promise<Listing> =>
  inTransaction(db, async (tx) => {
    const { asAt, file, books, complete, content, bookOf, outcome } = listing;
    const id = randomUUID();
    await tx
      .insertInto('claimListings')
      .values({
        ...{ id, asAt, file, books: JSON.stringify(books), outcome: JSON.stringify(outcome) },
        ...{ complete: Number(complete), uniqueNumbers: Number(content.hasUniqueNumbers) },
        ...{ createdBy: actor, createdAt: now() },
      })
      .execute();
    for (const [book, own] of groupBy(content.claims, ({ policy }) => bookOf(policy))) {
      for (const [bucket, claims] of groupBy(own, ({ policy }) => bucketOf(policy)))
        await tx
          .insertInto('listedClaims')
          .values({ listingId: id, book, bucket, document: JSON.stringify(claims) })
          .execute();
    }
    await audit(tx, actor, 'claims.load', id, { asAt, books, complete });
    return readStoredListing(tx, id);
  });

export const withdrawListing = (db: Database, actor: string, id: string): Promise<Listing> =>
  inTransaction(db, async (tx) => {
    const { withdrawnBy } = await readStoredListing(tx, id);
    if (withdrawnBy !== null)
      throw new Refusal('conflict', `${withdrawnBy} has already withdrawn this listing.`);
    await tx
      .updateTable('claimListings')
      .set({ withdrawnBy: actor, withdrawnAt: now() })
      .where('id', '=', id)
      .execute();
    await audit(tx, actor, 'claims.withdraw', id);
    return readStoredListing(tx, id);
  });

/** The listings that give a book's claims as at a date: newest first, back to the last complete one. */
export function listingsFor(all: ListingSummary[], book: string, asAt = '9999'): ListingSummary[] {
  const own = all.filter(
    (each) => each.withdrawnAt === null && each.asAt <= asAt && each.books.includes(book),
  );
  return own.slice(0, own.findIndex(({ complete }) => complete) + 1 || own.length);
}

/** A book's claims as those listings have them. */
export async function readClaims(db: Database, listings: ListingSummary[], book: string) {
  const contents: ListingContent[] = [];
  for (const { id } of listings) {
    const rows = await db
      .selectFrom('listedClaims')
      .innerJoin('claimListings', 'claimListings.id', 'listingId')
      .select(['document', 'uniqueNumbers'])
      .where((row) => row.and({ listingId: id, book }))
      .orderBy('bucket')
      .execute();
    const claims = rows.flatMap(({ document }) => JSON.parse(document) as HeldClaim[]);
    contents.push({ claims, hasUniqueNumbers: rows[0]?.uniqueNumbers === 1 });
  }
  return latestOf(contents);
}
