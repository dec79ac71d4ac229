import { inTransaction } from './database.js';
import { Refusal } from './refusal.js';
import type { Database } from './tables.js';

/** An Idempotency-Key, with a hash of the request that it came with. */
export interface RequestKey {
  userName: string;
  key: string;
  /** The header as it came. Release 0.1.0 stored a key with its quotation marks. */
  asSent: string;
  request: string;
}

/** What was kept of the first answer to this request, if there has been one. */
export async function findReceipt(
  db: Database,
  { userName, key, asSent, request }: RequestKey,
): Promise<{ receipt: unknown } | undefined> {
  const used = await db
    .selectFrom('idempotencyKeys')
    .select(['request', 'receipt'])
    .where('userName', '=', userName)
    .where('key', 'in', [key, asSent])
    .executeTakeFirst();
  if (used && used.request !== request) {
    throw new Refusal(
      'key-reused',
      `The Idempotency-Key "${key}" was used for another request. Use a new key.`,
    );
  }
  return used && { receipt: JSON.parse(used.receipt) };
}

/** The key and the write are committed together, so the write happens at most once. */
export const writeOnce = <T>(
  db: Database,
  { userName, key, request }: RequestKey,
  write: (tx: Database) => Promise<T>,
  receiptOf: (answer: T) => unknown,
): Promise<T> =>
  inTransaction(db, async (tx) => {
    // A racing insert of the same key waits here until the other has committed.
    const claim = await tx
      .insertInto('idempotencyKeys')
      .values({ userName, key, request, receipt: '' })
      .onConflict((conflict) => conflict.doNothing())
      .returning('seq')
      .executeTakeFirst();
    if (!claim) throw new Refusal('conflict', `The Idempotency-Key "${key}" has been used.`);
    const answer = await write(tx);
    const receipt = JSON.stringify(receiptOf(answer) ?? null);
    await tx.updateTable('idempotencyKeys').set({ receipt }).where('seq', '=', claim.seq).execute();
    return answer;
  });
