import { Worker } from 'node:worker_threads';
import type { FastifyBaseLogger } from 'fastify';
import { InputError } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import {
  claimJob,
  finishJob,
  releaseJob,
  renewLease,
  type ClaimedJob,
  type JobOutcome,
} from '../../store/jobs.js';
import { Unavailable } from '../../store/refusal.js';
import type { Database } from '../../store/tables.js';
import { withUploads } from '../files/copies.js';
import { taskFor, type Task, type WorkerMessage } from './task.js';

const HEARTBEAT_MS = 500;
const MOST_ATTEMPTS = 3;

/** Undefined if it was stopped. The thread has ended by the time that this settles. */
function inWorker(task: Task, job: ClaimedJob, signal: AbortSignal): Promise<JobOutcome | undefined> {
  if (signal.aborted) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    const worker = new Worker(packagePath('dist/job.worker.js'), { workerData: task });
    let outcome: JobOutcome | undefined;
    signal.addEventListener('abort', () => void worker.terminate());
    worker.on('message', (message: WorkerMessage) => {
      if ('progress' in message) job.progress = message.progress;
      else outcome = message.outcome;
    });
    worker.on('error', reject);
    worker.on('exit', (code) => {
      if (outcome || signal.aborted) resolve(outcome);
      else reject(new Error(`The job's thread ended with status ${code} and no result.`));
    });
  });
}

/** Runs jobs from the shared queue, one at a time, each on a thread of its own. */
export class JobRunner {
  readonly #db: Database;
  readonly #log: FastifyBaseLogger;
  readonly #today: () => string;
  #draining?: Promise<void>;
  #current?: AbortController;
  #stopped = false;

  constructor(db: Database, log: FastifyBaseLogger, today: () => string) {
    [this.#db, this.#log, this.#today] = [db, log, today];
  }

  wake(): void {
    this.#draining ??= this.#drain()
      // The job's lease runs out, and it is taken again.
      .catch((error: Error) => this.#log.warn(`A job was interrupted. ${error.message}`))
      .finally(() => (this.#draining = undefined));
  }

  /** A job under way goes back on the queue. */
  async stop(): Promise<void> {
    this.#stopped = true;
    this.#current?.abort();
    await this.#draining;
  }

  async #drain(): Promise<void> {
    while (!this.#stopped) {
      const current = (this.#current = new AbortController());
      const job = await claimJob(this.#db);
      if (!job) return;
      await this.#runUnderLease(job, current);
    }
  }

  async #runUnderLease(job: ClaimedJob, current: AbortController): Promise<void> {
    const beat = async () => (await renewLease(this.#db, job)) || current.abort();
    // Through an outage the job runs on. If another instance takes it meanwhile, this result is dropped.
    const heartbeat = setInterval(() => void beat().catch(() => {}), HEARTBEAT_MS);
    const entry = { job: job.id, kind: job.request.kind, attempt: job.attempt };
    this.#log.info(entry, 'job started');
    try {
      const outcome = await this.#run(job, current.signal);
      await (outcome ? finishJob(this.#db, job, outcome) : releaseJob(this.#db, job));
      this.#log.info(entry, !outcome ? 'job stopped' : 'errors' in outcome ? 'job failed' : 'job succeeded');
    } finally {
      clearInterval(heartbeat);
    }
  }

  async #run(job: ClaimedJob, signal: AbortSignal): Promise<JobOutcome | undefined> {
    const failure = (message: string) => ({ errors: [{ message }] });
    if (job.attempt > MOST_ATTEMPTS) {
      return failure(
        `The service stopped unexpectedly ${MOST_ATTEMPTS} times while running this job. It may need more memory.`,
      );
    }
    try {
      return await withUploads(this.#db, job.request.uploads ?? [], async (copies) =>
        inWorker(await taskFor(this.#db, job.request, copies, this.#today()), job, signal),
      );
    } catch (error) {
      if (error instanceof InputError) return { errors: error.faults };
      if (error instanceof Unavailable) throw error;
      this.#log.error({ job: job.id, failure: (error as Error).stack }, 'job crashed');
      return failure("The job failed. To find the cause, search the service's log for the job's id.");
    }
  }
}
