import { randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import { groupBy } from '../../core/group-by.js';
import { labelKey } from '../../core/label.js';
import { inScope, type Scope } from '../access/teams.js';
import { audit } from '../audit.js';
import { inTransaction, now } from '../database.js';
import type { QuoteRecord } from '../quotes/quotes.js';
import { toSummary } from '../quotes/search.js';
import type { Ownership, QuoteSummary } from '../records/quote.js';
import type { Submission, SubmissionContent, SubmissionSummary } from '../records/submission.js';
import { found, Refusal } from '../refusal.js';
import type { Database, Tables } from '../tables.js';

export const SUMMARY_COLUMNS = [
  'seq',
  'id',
  'revision',
  'owner',
  'team',
  'createdAt',
  'updatedBy',
  'updatedAt',
  'client',
  'broker',
  'deadline',
  'closed',
] as const;
type SummaryRow = Pick<Selectable<Tables['submissions']>, (typeof SUMMARY_COLUMNS)[number]>;

export const submissionNumber = (text: string) =>
  /^s-\d{1,9}$/i.test(text) ? Number(text.slice(2)) : undefined;

export const toSubmissionSummary = (
  {
    seq,
    id,
    revision,
    owner,
    team,
    createdAt,
    updatedBy,
    updatedAt,
    client,
    broker,
    deadline,
    closed,
  }: SummaryRow,
  quotes: QuoteSummary[] = [],
): SubmissionSummary => ({
  id,
  reference: `S-${String(seq).padStart(6, '0')}`,
  revision,
  owner,
  team,
  createdAt,
  updatedBy,
  updatedAt,
  client: client ?? undefined,
  broker: broker ?? undefined,
  deadline: deadline ?? undefined,
  ...(closed ? { closed: true } : {}),
  quotes,
});

/** By submission, each line's latest quote. One that has gone to another team is left out. */
export async function latestQuotesOf(
  db: Database,
  ids: string[],
  scope: Scope | undefined,
): Promise<Map<string, QuoteSummary[]>> {
  if (ids.length === 0) return new Map();
  const rows = await db
    .selectFrom('submissionQuotes')
    .innerJoin('quotes', 'quotes.id', 'submissionQuotes.quoteId')
    .selectAll('quotes')
    .select('submissionId')
    .where('submissionId', 'in', ids)
    .where(inScope(scope))
    .orderBy('submissionQuotes.seq')
    .execute();
  const latest = (own: typeof rows) => [...new Map(own.map((row) => [row.book, toSummary(row)])).values()];
  return new Map(
    [...groupBy(rows, ({ submissionId }) => submissionId)].map(([id, own]) => [id, latest(own)]),
  );
}

async function findSubmission(
  db: Database,
  id: string,
  scope: Scope | undefined,
): Promise<Submission | undefined> {
  const seq = submissionNumber(id);
  const row = await db
    .selectFrom('submissions')
    .selectAll()
    .where((each) => (seq === undefined ? each('id', '=', id) : each('seq', '=', seq)))
    .where(inScope(scope, 'submissions'))
    .executeTakeFirst();
  if (!row) return undefined;
  const quotes = await latestQuotesOf(db, [row.id], scope);
  return {
    ...(JSON.parse(row.document) as SubmissionContent),
    ...toSubmissionSummary(row, quotes.get(row.id)),
  };
}

/** By id or by reference. Outside `scope`, it is as if there were none. */
export const readSubmission = async (
  db: Database,
  id: string,
  scope: Scope | undefined,
): Promise<Submission> => found(await findSubmission(db, id, scope), `submission ${id}`);

export async function submissionOfQuote(db: Database, quoteId: string, scope: Scope | undefined) {
  const link = await db
    .selectFrom('submissionQuotes')
    .select('submissionId')
    .where('quoteId', '=', quoteId)
    .executeTakeFirst();
  return link && findSubmission(db, link.submissionId, scope);
}

const columnsOf = (actor: string, content: SubmissionContent) => ({
  updatedBy: actor,
  updatedAt: now(),
  client: content.client ?? null,
  broker: content.broker ?? null,
  deadline: content.deadline ?? null,
  closed: content.closed ? 1 : 0,
  lineCount: content.lines?.length ?? 0,
  search: [content.client, content.broker].map((text) => labelKey(text ?? '')).join('\n'),
  document: JSON.stringify(content),
});

async function linkUploads(
  tx: Database,
  submissionId: string,
  { files = [] }: SubmissionContent,
): Promise<void> {
  await tx.deleteFrom('submissionUploads').where('submissionId', '=', submissionId).execute();
  for (const uploadId of new Set(files.map((file) => file.split('/')[0])))
    await tx.insertInto('submissionUploads').values({ submissionId, uploadId }).execute();
}

export const createSubmission = (
  db: Database,
  actor: string,
  team: string | null,
  content: SubmissionContent,
): Promise<Submission> =>
  inTransaction(db, async (tx) => {
    const id = randomUUID();
    const made = { id, revision: 1, owner: actor, team, createdBy: actor, createdAt: now() };
    await tx
      .insertInto('submissions')
      .values({ ...made, ...columnsOf(actor, content) })
      .execute();
    await linkUploads(tx, id, content);
    await audit(tx, actor, 'submission.create', id, { client: content.client, broker: content.broker });
    return readSubmission(tx, id, undefined);
  });

/** Replaces the content, unless someone else has since `current` was read. */
export const reviseSubmission = (
  db: Database,
  actor: string,
  current: Submission,
  content: SubmissionContent,
  { owner, team }: Ownership,
): Promise<Submission> =>
  inTransaction(db, async (tx) => {
    const { id, reference, revision, quotes } = current;
    const { numUpdatedRows } = await tx
      .updateTable('submissions')
      .set({ revision: revision + 1, owner, team, ...columnsOf(actor, content) })
      .where((row) => row.and({ id, revision }))
      .executeTakeFirstOrThrow();
    if (!numUpdatedRows)
      throw new Refusal('conflict', `Someone else changed ${reference} just now. Reload it and try again.`);
    await linkUploads(tx, id, content);
    await audit(tx, actor, 'submission.edit', id, {
      reference,
      revision: revision + 1,
      owner,
      team,
      files: content.files,
    });
    return { ...(await readSubmission(tx, id, undefined)), quotes };
  });

/** A line has one quote, until that is declined or lapses. */
export async function addQuote(
  tx: Database,
  { id, reference }: Submission,
  { identity, priced }: QuoteRecord,
): Promise<void> {
  const book = priced.quote.book.name;
  // Locking the row stops two requests from adding a quote to the same line at once.
  await tx.updateTable('submissions').set({ updatedAt: now() }).where('id', '=', id).execute();
  const quotes = (await latestQuotesOf(tx, [id], undefined)).get(id) ?? [];
  const open = quotes.find(
    (quote) => quote.book.name === book && quote.status !== 'declined' && quote.status !== 'lapsed',
  );
  if (open)
    throw new Refusal(
      'conflict',
      `${reference} has a quote for ${book} already. Edit ${open.reference}, or add an option to it.`,
    );
  await tx.insertInto('submissionQuotes').values({ submissionId: id, book, quoteId: identity.id }).execute();
}
