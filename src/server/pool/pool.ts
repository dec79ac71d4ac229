import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import type { CompiledBook } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { InputError, type Fault } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import { mapValues } from '../../core/records.js';
import { PRICING_QUEUE, PRICING_SECONDS, QUEUED_ROWS } from '../limits.js';
import { runTask, type AskOf, type ResultOf, type TaskName } from './tasks.js';
import type { Work } from './work.js';

export interface TaskMessage {
  name: TaskName;
  ask: object;
  books: Record<string, RateBook | undefined>;
}

export type TaskAnswer = { result: unknown } | { faults: Fault[] };

export interface Pricer {
  run<Name extends TaskName>(name: Name, ask: AskOf<Name>, work: Work): Promise<ResultOf<Name>>;
}

export interface PoolOptions {
  /** Threads for heavy requests. */
  pricingThreads?: number;
  /** How many heavy requests may wait for one. */
  pricingQueue?: number;
  /** The longest that one may wait, and then the longest that it may run. */
  pricingSeconds?: number;
}

/** The request is sound, but the service has not the time or the memory for it. */
export class Overloaded extends Error {
  constructor(
    readonly limit: 'queue' | 'time' | 'memory',
    message: string,
  ) {
    super(message);
  }
}

const IDLE_MS = 5 * 60_000;
const SIMPLIFY = 'Send fewer options, or group like items.';

const busy = () =>
  new Overloaded('queue', 'Too many large requests are waiting to be priced. Try again shortly.');

/** Light work is done on the spot. Heavy work takes its turn on a thread, so that it holds up no other request. */
export class PricingPool implements Pricer {
  running = 0;
  /** What starts each waiting task, oldest first. */
  readonly waiting = new Set<() => void>();
  readonly #limits: Required<PoolOptions>;
  #threads?: Piscina<TaskMessage, TaskAnswer>;
  #rows = 0;

  constructor({
    pricingThreads = Math.max(2, Math.min(4, availableParallelism() - 1)),
    pricingQueue = PRICING_QUEUE,
    pricingSeconds = PRICING_SECONDS,
  }: PoolOptions) {
    this.#limits = { pricingThreads, pricingQueue, pricingSeconds };
  }

  run<Name extends TaskName>(name: Name, ask: AskOf<Name>, { isHeavy, rows }: Work): Promise<ResultOf<Name>> {
    if (!isHeavy) return runTask(name, ask);
    const { books = {}, ...rest } = ask;
    const message = {
      name,
      ask: rest,
      books: mapValues<CompiledBook | undefined, RateBook | undefined>(books, (each) => each?.book),
    };
    return this.#inTurn(rows, () => this.#onThread(message)) as Promise<ResultOf<Name>>;
  }

  async close(): Promise<void> {
    await this.#threads?.destroy();
  }

  /** The queue is kept here and not in Piscina, so that a task's time starts when it does. */
  async #inTurn(rows: number, work: () => Promise<unknown>): Promise<unknown> {
    const { pricingThreads, pricingQueue, pricingSeconds } = this.#limits;
    const mustWait = this.running >= pricingThreads;
    if (
      (mustWait && this.waiting.size >= pricingQueue) ||
      (this.#rows > 0 && this.#rows + rows > QUEUED_ROWS)
    )
      throw busy();
    this.#rows += rows;
    try {
      if (!mustWait) this.running++;
      else {
        await new Promise<void>((resolve, reject) => {
          const timer = setTimeout(() => this.waiting.delete(start) && reject(busy()), pricingSeconds * 1000);
          const start = () => resolve(clearTimeout(timer));
          this.waiting.add(start);
        });
      }
      return await work().finally(() => {
        const [next] = this.waiting;
        if (this.waiting.delete(next)) next();
        else this.running--;
      });
    } finally {
      this.#rows -= rows;
    }
  }

  async #onThread(message: TaskMessage): Promise<unknown> {
    const { pricingThreads, pricingSeconds } = this.#limits;
    this.#threads ??= new Piscina<TaskMessage, TaskAnswer>({
      filename: packagePath('dist/pricing.worker.js'),
      minThreads: 0,
      maxThreads: pricingThreads,
      idleTimeout: IDLE_MS,
      recordTiming: false,
      // Only on Linux is a priority the thread's own.
      niceIncrement: process.platform === 'linux' ? 2 : 0,
      // A thread that fails fails its task too, which is where it is dealt with.
    }).on('error', () => {});
    const signal = AbortSignal.timeout(pricingSeconds * 1000);
    const answer = await this.#threads.run(message, { signal }).catch((error: NodeJS.ErrnoException) => {
      if (signal.aborted)
        throw new Overloaded(
          'time',
          `The request takes over the limit of ${pricingSeconds} s to price. ${SIMPLIFY}`,
        );
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new Overloaded('memory', `The request needs more memory than the service has. ${SIMPLIFY}`);
    });
    if ('faults' in answer) throw new InputError(answer.faults);
    return answer.result;
  }
}
