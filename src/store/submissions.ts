import { randomUUID } from 'node:crypto';
import { sql, type Selectable } from 'kysely';
import { groupBy } from '../core/group-by.js';
import { labelKey } from '../core/label.js';
import { inScope, type Scope } from './access/teams.js';
import { audit } from './audit.js';
import { inTransaction, now } from './database.js';
import { containing, readPage, readSortedPage, type Page, type PageRequest } from './paging.js';
import { toSummary } from './quote-search.js';
import type { QuoteRecord } from './quotes.js';
import type { Ownership, QuoteSummary } from './records/quote.js';
import type {
  Submission,
  SubmissionContent,
  SubmissionOrder,
  SubmissionSummary,
} from './records/submission.js';
import { found, Refusal } from './refusal.js';
import type { Database, Tables } from './tables.js';

const HEAD = [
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
type Head = Pick<Selectable<Tables['submissions']>, (typeof HEAD)[number]>;

const referenceNumber = (text: string) => (/^s-\d{1,9}$/i.test(text) ? Number(text.slice(2)) : undefined);

const toHead = (
  { seq, id, revision, owner, team, createdAt, updatedBy, updatedAt, client, broker, deadline, closed }: Head,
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
async function quotesOf(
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
  const seq = referenceNumber(id);
  const row = await db
    .selectFrom('submissions')
    .selectAll()
    .where((each) => (seq === undefined ? each('id', '=', id) : each('seq', '=', seq)))
    .where(inScope(scope, 'submissions'))
    .executeTakeFirst();
  if (!row) return undefined;
  const quotes = await quotesOf(db, [row.id], scope);
  return { ...(JSON.parse(row.document) as SubmissionContent), ...toHead(row, quotes.get(row.id)) };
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

async function holdUploads(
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
    await holdUploads(tx, id, content);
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
      throw new Refusal('conflict', `Someone else changed ${reference} just now. Load it and try again.`);
    await holdUploads(tx, id, content);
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
  // Taking the row makes two requests for one line wait for each other.
  await tx.updateTable('submissions').set({ updatedAt: now() }).where('id', '=', id).execute();
  const quotes = (await quotesOf(tx, [id], undefined)).get(id) ?? [];
  const standing = quotes.find(
    (quote) => quote.book.name === book && quote.status !== 'declined' && quote.status !== 'lapsed',
  );
  if (standing)
    throw new Refusal(
      'conflict',
      `${reference} has a quote for ${book} already. Edit ${standing.reference}, or give it an option.`,
    );
  await tx.insertInto('submissionQuotes').values({ submissionId: id, book, quoteId: identity.id }).execute();
}

export interface SubmissionFilter extends PageRequest {
  search?: string;
  owner?: string;
  /** Those that are not closed, and have no quote or one that is still to be offered. */
  due?: boolean;
  sort?: SubmissionOrder;
  order?: 'asc' | 'desc';
  scope: Scope | undefined;
}

const quotesOfRow = sql`from submission_quotes join quotes on quotes.id = submission_quotes.quote_id
  where submission_quotes.submission_id = submissions.id`;
const IS_DUE = sql<boolean>`(closed = 0 and (
  (select count(distinct quotes.book) ${quotesOfRow}) < case when line_count > 1 then line_count else 1 end
  or exists (select 1 ${quotesOfRow} and quotes.status in ('draft', 'referred', 'approved'))))`;

export async function searchSubmissions(
  db: Database,
  filter: SubmissionFilter,
): Promise<Page<SubmissionSummary>> {
  const { search, owner, due, sort, scope } = filter;
  let query = db
    .selectFrom('submissions')
    .select(HEAD)
    .where((row) => row.and({ owner }))
    .where(inScope(scope, 'submissions'));
  if (due) query = query.where(IS_DUE);
  if (search !== undefined) {
    const seq = referenceNumber(search.trim()) ?? 0;
    query = query.where((row) =>
      row.or([sql<boolean>`search like ${containing(search)} escape '!'`, row('seq', '=', seq)]),
    );
  }
  const value =
    sort === 'client' || sort === 'broker'
      ? sql`lower(${sql.ref(sort)})`
      : sql`${sql.ref(sort === 'reference' ? 'seq' : (sort ?? 'seq'))}`;
  const page = await (sort
    ? readSortedPage(query, value, filter, (row) => row)
    : readPage(query, filter, (row) => row));
  const quotes = await quotesOf(
    db,
    page.items.map(({ id }) => id),
    scope,
  );
  return { ...page, items: page.items.map((row) => toHead(row, quotes.get(row.id))) };
}
