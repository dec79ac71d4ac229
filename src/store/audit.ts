import { sql } from 'kysely';
import { inScope, type Scope } from './access/teams.js';
import { now } from './database.js';
import { insertRow } from './insert-row.js';
import { readPage, type Page, type PageRequest } from './paging.js';
import type { AuditEntry } from './records/audit.js';
import type { Database } from './tables.js';

/** Call it in the transaction that makes the change, so that neither stands without the other. */
export async function audit(
  tx: Database,
  actor: string,
  action: string,
  subject: string,
  detail: object = {},
): Promise<void> {
  await insertRow(tx, 'audit', { at: now(), actor, action, subject, detail: JSON.stringify(detail) });
}

export function readAudit(
  db: Database,
  { limit, cursor, ...filter }: Partial<Pick<AuditEntry, 'actor' | 'action' | 'subject'>> & PageRequest,
  { scope, uploaders }: { scope?: Scope; uploaders?: string[] } = {},
): Promise<Page<AuditEntry>> {
  let query = db
    .selectFrom('audit')
    .selectAll()
    .where((row) => row.and(filter));
  if (scope) {
    const isSeen = sql<boolean>`exists (select 1 from quotes where quotes.id = audit.subject and ${inScope(scope)})`;
    query = query.where((row) => row.or([row('action', 'not like', 'quote.%'), isSeen]));
    const isOurs = sql<boolean>`exists (select 1 from submissions where submissions.id = audit.subject and ${inScope(scope, 'submissions')})`;
    query = query.where((row) => row.or([row('action', 'not like', 'submission.%'), isOurs]));
  }
  if (uploaders)
    query = query.where((row) => row('action', 'not like', 'upload.%').or('actor', 'in', uploaders));
  return readPage(query, { limit, cursor }, ({ seq, detail, ...entry }) => ({
    id: seq,
    ...entry,
    detail: JSON.parse(detail) as AuditEntry['detail'],
  }));
}
