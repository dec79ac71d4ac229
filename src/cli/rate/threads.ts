// Shares a portfolio between this thread and others. How the work is cut into chunks depends only on the
// file, so the output and its sums are the same on any number of threads.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { CompiledBook } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { InputError, type Fault } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import { policyKeys, type PolicyRows } from '../../pricing/portfolio/rows.js';
import { chunkRater, type Chunk, type RunOptions, type Task } from './chunk.js';

export interface WorkerSetup {
  book: RateBook;
  options: RunOptions;
}

/** A smaller file is done before another thread could start. */
const FOR_THREADS = { rows: 20_000, bytes: 2_000_000 };
/** Tasks sent ahead to a thread, so that it has work while this one reads or rates. */
const QUEUE = 4;
/** The most chunks, for each thread, that may wait for an earlier one. It bounds the memory. */
const WAITING = 24;
/** Accounts are dealt out to the threads this many at a time. */
const ACCOUNTS_IN_A_CHUNK = 100;

interface Thread {
  /** How many tasks it has not finished. */
  readonly queued: number;
  run(task: Task): Promise<Chunk>;
}

/** Piscina cannot send a task to a particular thread, and an account's running totals live on one. */
class OtherThread implements Thread {
  readonly worker: Worker;
  readonly #tasks: { resolve(chunk: Chunk): void; reject(error: Error): void }[] = [];
  #failure?: Error;

  constructor(workerData: WorkerSetup) {
    const fail = (error: Error) => {
      this.#failure ??= error;
      for (const task of this.#tasks.splice(0)) task.reject(this.#failure);
    };
    this.worker = new Worker(packagePath('dist/rate.worker.js'), { workerData })
      .on('message', (answer: Chunk | { faults: Fault[] }) => {
        const task = this.#tasks.shift();
        if ('faults' in answer) task?.reject(new InputError(answer.faults));
        else task?.resolve(answer);
      })
      .on('error', fail)
      .on('exit', () => fail(new Error('A rating thread stopped early.')));
  }

  get queued(): number {
    return this.#tasks.length;
  }

  run(task: Task): Promise<Chunk> {
    if (this.#failure) return Promise.reject(this.#failure);
    this.worker.postMessage(task);
    return new Promise((resolve, reject) => this.#tasks.push({ resolve, reject }));
  }
}

/** Gives each account to one thread, which then gets all its rows. */
class AccountShares {
  readonly chunks: { thread: Thread; size: number }[] = [];
  readonly #owners = new Map<string, Thread>();

  /** By thread, the rows that are its own. Those with no account go to `others`. */
  split(rowCount: number, keyOf: (row: number) => string | undefined, threads: Thread[], others: Thread) {
    const shares = new Map([[others, new Uint8Array(rowCount)]]);
    for (let row = 0; row < rowCount; row++) {
      const key = keyOf(row);
      const thread = key === undefined ? others : (this.#owners.get(key) ?? this.#assign(key, threads));
      const own = shares.get(thread) ?? shares.set(thread, new Uint8Array(rowCount)).get(thread)!;
      own[row] = 1;
    }
    return shares;
  }

  #assign(key: string, threads: Thread[]): Thread {
    const { chunks } = this;
    if (this.#owners.size % ACCOUNTS_IN_A_CHUNK === 0)
      chunks.push({ thread: threads[chunks.length % threads.length], size: 0 });
    const chunk = chunks[chunks.length - 1];
    chunk.size++;
    this.#owners.set(key, chunk.thread);
    return chunk.thread;
  }
}

/** The chunks of the output, in order. */
export async function* rateOnThreads(
  compiled: CompiledBook,
  batches: AsyncIterable<{ rows: PolicyRows; warnings: string[] }>,
  options: RunOptions,
  { threadCount, fileSize }: { threadCount: number; fileSize: number },
): AsyncIterable<Chunk | { fileWarnings: string[] }> {
  const rate = chunkRater(compiled, options);
  // This thread takes a task only when the others' queues are full.
  const here: Thread = { queued: QUEUE - 1, run: (task) => new Promise((resolve) => resolve(rate(task))) };
  const others: OtherThread[] = [];
  const accounts = new AccountShares();
  type Result = Chunk | { fileWarnings: string[] };
  const results: { promise: Promise<Result>; isDone: boolean }[] = [];

  function queue(promise: Promise<Result>): void {
    const result = { promise, isDone: false };
    const done = () => (result.isDone = true);
    promise.then(done, done);
    results.push(result);
  }

  async function* finished(mostLeft: number) {
    // The other threads' answers are delivered between turns.
    await nextTurn();
    while (results.length > mostLeft || results[0]?.isDone) yield await results.shift()!.promise;
  }

  function startThreads(): void {
    while (others.length < threadCount - 1) others.push(new OtherThread({ book: compiled.book, options }));
  }

  try {
    // An account stays with the thread that it was first given to, so it is best that they all start early.
    if (fileSize > FOR_THREADS.bytes) startThreads();
    for await (const { rows, warnings } of batches) {
      const rowCount = rows.places.length;
      if (rows.rowsBefore + rowCount > FOR_THREADS.rows) startThreads();
      queue(Promise.resolve({ fileWarnings: warnings }));
      const threads = [...others, here];
      const leastBusy = threads.reduce((a, b) => (b.queued < a.queued ? b : a));
      const keyOf = policyKeys(compiled, rows);
      // This thread also reads the file, so it takes half as many accounts as each of the others.
      const shares = keyOf && accounts.split(rowCount, keyOf, [...threads, ...others], leastBusy);
      for (const thread of threads) {
        if (shares ? shares.has(thread) : thread === leastBusy)
          queue(thread.run({ rows, own: shares?.get(thread) }));
      }
      yield* finished(WAITING * threads.length);
    }
    for (const { thread, size } of accounts.chunks) {
      queue(thread.run({ finish: size }));
      yield* finished(WAITING * (others.length + 1));
    }
    yield* finished(0);
  } finally {
    await Promise.all(others.map(({ worker }) => worker.terminate()));
  }
}
