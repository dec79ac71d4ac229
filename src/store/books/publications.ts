import type { Publication } from '../records/book.js';
import type { Database } from '../tables.js';

/** Newest first. */
export const listPublications = (db: Database, name?: string): Promise<Publication[]> =>
  db
    .selectFrom('publications')
    .select(['seq as id', 'name', 'version', 'effective'])
    .select(['publishedBy', 'publishedAt', 'withdrawnBy', 'withdrawnAt'])
    .where((row) => row.and({ name }))
    .orderBy('seq', 'desc')
    .execute();

/** The publications that have not been rolled back, in order of precedence: latest effective date, then latest published. */
export const activePublications = (publications: Publication[]): Publication[] =>
  publications
    .filter(({ withdrawnAt }) => withdrawnAt === null)
    .sort((a, b) => (b.effective ?? '').localeCompare(a.effective ?? '') || b.id - a.id);

/** Of one book's active publications, the one that prices an inception date. */
export const inForce = (ofBook: Publication[], inception: string): Publication | undefined =>
  ofBook.find(({ effective }) => effective === null || effective <= inception);

export const listActivePublications = async (db: Database, name?: string): Promise<Publication[]> =>
  activePublications(await listPublications(db, name));
