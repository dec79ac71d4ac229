import { Refusal } from '../store/refusal.js';

/** Refuses a write from a caller who has not seen the latest revision of a quote or a submission. */
export function requireLatestRevision(
  reference: string,
  { revision, updatedBy }: { revision: number; updatedBy: string },
  sent: number,
): void {
  if (sent === revision) return;
  throw new Refusal(
    'conflict',
    `${reference} is at revision ${revision}, saved by ${updatedBy}, but you sent revision ${sent}. Reload it and try again.`,
  );
}
