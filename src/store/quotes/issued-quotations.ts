// What was offered to a broker, word for word. A later release, book or edit does not change it.
import type { Database } from '../tables.js';

export async function storeQuotation(
  tx: Database,
  quoteId: string,
  revision: number,
  quotation: object,
): Promise<void> {
  await tx
    .insertInto('issuedQuotations')
    .values({ quoteId, revision, document: JSON.stringify(quotation) })
    .execute();
}

/** The quotation issued at `revision`, or else the latest. */
export async function issuedQuotation<Quotation>(
  db: Database,
  quoteId: string,
  revision?: number,
): Promise<Quotation | undefined> {
  const row = await db
    .selectFrom('issuedQuotations')
    .select('document')
    .where((each) => each.and({ quoteId, revision }))
    .orderBy('revision', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row && (JSON.parse(row.document) as Quotation);
}

export async function issuedRevisions(db: Database, quoteId: string): Promise<number[]> {
  const rows = await db
    .selectFrom('issuedQuotations')
    .select('revision')
    .where('quoteId', '=', quoteId)
    .execute();
  return rows.map(({ revision }) => revision);
}
