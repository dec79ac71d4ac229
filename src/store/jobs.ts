// A queue that any instance may take from. A runner holds a job by a lease, which it renews while it is running.
import { randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import type { RateBook } from '../book/schema/rate-book.js';
import type { Fault } from '../core/errors.js';
import { audit } from './audit.js';
import { addDraft, linkFit } from './books/versions.js';
import { inTransaction, now } from './database.js';
import { readPage, type Page, type PageRequest } from './paging.js';
import type { Job, JobRequest, JobResult, JobSummary } from './records/job.js';
import { found, Refusal } from './refusal.js';
import type { Database, Tables } from './tables.js';

const LEASE_MS = 10_000;

export interface ClaimedJob extends JobSummary {
  attempt: number;
}

export type JobOutcome =
  | { errors: Fault[] }
  | (Omit<JobResult, 'reports' | 'book'> & {
      reports: { name: string; title: string; html: string }[];
      draft?: RateBook;
    });

const SUMMARY = [
  'seq',
  'id',
  'request',
  'status',
  'step',
  'done',
  'errors',
  'createdBy',
  'createdAt',
  'finishedAt',
] as const;

const toSummary = ({
  seq,
  step,
  done,
  ...row
}: Pick<Selectable<Tables['jobs']>, (typeof SUMMARY)[number]>): JobSummary => ({
  ...row,
  request: JSON.parse(row.request) as JobRequest,
  progress: { step, done },
  errors: JSON.parse(row.errors) as Fault[],
});

const lease = () => new Date(Date.now() + LEASE_MS).toISOString();

const updateHeld = (db: Database, { id, attempt }: ClaimedJob) =>
  db.updateTable('jobs').where((row) => row.and({ id, attempt, status: 'running' }));

export async function readJob(db: Database, id: string): Promise<Job> {
  const row = await db
    .selectFrom('jobs')
    .select([...SUMMARY, 'result'])
    .where('id', '=', id)
    .executeTakeFirst();
  const { result, ...summary } = found(row, `job ${id}`);
  return { ...toSummary(summary), result: result === null ? null : (JSON.parse(result) as JobResult) };
}

export const listJobs = (db: Database, page: PageRequest): Promise<Page<JobSummary>> =>
  readPage(db.selectFrom('jobs').select(SUMMARY), page, toSummary);

export async function countOpenJobs(db: Database): Promise<{ queued: number; running: number }> {
  const rows = await db
    .selectFrom('jobs')
    .select('status')
    .where('status', 'in', ['queued', 'running'])
    .execute();
  const queued = rows.filter(({ status }) => status === 'queued').length;
  return { queued, running: rows.length - queued };
}

export async function readReport(db: Database, jobId: string, name: string): Promise<string> {
  const row = await db
    .selectFrom('jobReports')
    .select('html')
    .where((each) => each.and({ jobId, name }))
    .executeTakeFirst();
  return found(row, `report "${name}" of job ${jobId}`).html;
}

export const queueJob = (db: Database, actor: string, request: JobRequest): Promise<Job> =>
  inTransaction(db, async (tx) => {
    const id = randomUUID();
    await tx
      .insertInto('jobs')
      .values({
        id,
        request: JSON.stringify(request),
        status: 'queued',
        step: 'Waiting',
        done: 0,
        errors: '[]',
        attempt: 0,
        createdBy: actor,
        createdAt: now(),
      })
      .execute();
    await audit(tx, actor, 'job.queue', id, { kind: request.kind });
    return readJob(tx, id);
  });

export const cancelJob = (db: Database, actor: string, id: string): Promise<Job> =>
  inTransaction(db, async (tx) => {
    const { numUpdatedRows } = await tx
      .updateTable('jobs')
      .set({ status: 'cancelled', finishedAt: now() })
      .where('id', '=', id)
      .where('status', 'in', ['queued', 'running'])
      .executeTakeFirstOrThrow();
    const job = await readJob(tx, id);
    if (!numUpdatedRows)
      throw new Refusal('conflict', `The job has already ended. Its status is ${job.status}.`);
    await audit(tx, actor, 'job.cancel', id);
    return job;
  });

/** Takes the oldest job that is waiting, or whose runner has gone. */
export async function claimJob(db: Database): Promise<ClaimedJob | undefined> {
  const free = await db
    .selectFrom('jobs')
    .select(['id', 'attempt', 'status'])
    .where('status', 'in', ['queued', 'running'])
    .where((row) => row.or([row('status', '=', 'queued'), row('leaseUntil', '<', now())]))
    .orderBy('seq')
    .limit(1)
    .executeTakeFirst();
  if (!free) return undefined;
  const attempt = free.attempt + 1;
  const row = await db
    .updateTable('jobs')
    .set({ status: 'running', attempt, leaseUntil: lease(), step: 'Starting', done: 0 })
    .where((each) => each.and(free))
    .returning(SUMMARY)
    .executeTakeFirst();
  return row && { ...toSummary(row), attempt };
}

/** False when the job has been cancelled, or taken over. */
export async function renewLease(db: Database, job: ClaimedJob): Promise<boolean> {
  const { numUpdatedRows } = await updateHeld(db, job)
    .set({ ...job.progress, leaseUntil: lease() })
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}

/** An orderly stop does not count as an attempt. */
export async function releaseJob(db: Database, job: ClaimedJob): Promise<void> {
  await updateHeld(db, job)
    .set({ status: 'queued', step: 'Waiting', done: 0, attempt: job.attempt - 1 })
    .execute();
}

/** The result, its reports and its draft book appear together, and only from the runner that holds the job. */
export const finishJob = (db: Database, job: ClaimedJob, outcome: JobOutcome): Promise<void> =>
  inTransaction(db, async (tx) => {
    const ending = updateHeld(tx, job).set({ finishedAt: now() });
    if ('errors' in outcome) {
      await ending.set({ status: 'failed', errors: JSON.stringify(outcome.errors) }).execute();
      return;
    }
    const { draft, reports, ...figures } = outcome;
    const result: JobResult = {
      ...figures,
      reports: reports.map(({ name, title }) => ({ name, title })),
      book: draft && { name: draft.name, version: draft.version },
    };
    const { numUpdatedRows } = await ending
      .set({ status: 'succeeded', step: 'Done', done: 1, result: JSON.stringify(result) })
      .executeTakeFirstOrThrow();
    if (!numUpdatedRows) return;
    for (const { name, html } of reports)
      await tx.insertInto('jobReports').values({ jobId: job.id, name, html }).execute();
    if (draft) await addDraft(tx, job.createdBy, draft, { job: job.id });
    if (draft && job.request.kind === 'fit') await linkFit(tx, draft, job.id);
  });
