import { sql } from 'kysely';
import { inScope, type Scope } from '../access/teams.js';
import { readSearchPage, searchFinds, sortColumn, type Page, type PageRequest } from '../paging.js';
import type { SubmissionOrder, SubmissionSummary } from '../records/submission.js';
import type { Database } from '../tables.js';
import { latestQuotesOf, submissionNumber, SUMMARY_COLUMNS, toSubmissionSummary } from './submissions.js';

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
    .select(SUMMARY_COLUMNS)
    .where((row) => row.and({ owner }))
    .where(inScope(scope, 'submissions'));
  if (due) query = query.where(IS_DUE);
  if (search !== undefined) {
    const seq = submissionNumber(search.trim()) ?? 0;
    query = query.where((row) => row.or([searchFinds(search), row('seq', '=', seq)]));
  }
  const page = await readSearchPage(query, sort && sortColumn(sort), filter, (row) => row);
  const quotes = await latestQuotesOf(
    db,
    page.items.map(({ id }) => id),
    scope,
  );
  return { ...page, items: page.items.map((row) => toSubmissionSummary(row, quotes.get(row.id))) };
}
