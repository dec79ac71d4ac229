// Waiting for the disk is most of the cost of a small write. So the transactions that are waiting run one
// after another as savepoints of a single transaction, and none is acknowledged until that is on disk.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Unavailable } from '../refusal.js';
import { isBusy, type Handle } from './sqlite-handle.js';

export const LOCK_WAIT_MS = 5000;
const LONGEST_POLL_MS = 20;
/** A group that has run this long takes no more, so that its first is answered and other instances get a turn. */
const GROUP_MS = 50;

export type Ending = 'commit' | 'rollback';

/** Ends a transaction. A commit is on disk when this resolves. */
export type End = (how: Ending) => Promise<void>;

interface Waiting {
  deadline: number;
  start(end: End): void;
  refuse(error: unknown): void;
}

interface Ended {
  how: Ending;
  resolve(): void;
  reject(error: unknown): void;
}

const runToEnd = (transaction: Waiting) =>
  new Promise<Ended>((hasEnded) =>
    transaction.start((how) => new Promise((resolve, reject) => hasEnded({ how, resolve, reject }))),
  );

/** Gives the one connection that writes to each transaction in turn. */
export class Writers {
  readonly #waiting: Waiting[] = [];
  #running?: Promise<void>;

  constructor(private readonly handle: Handle) {}

  /** Resolves when the caller has the connection, inside a transaction. */
  begin(): Promise<End> {
    return new Promise((start, refuse) => {
      this.#waiting.push({ deadline: performance.now() + LOCK_WAIT_MS, start, refuse });
      this.#running ??= this.#run();
    });
  }

  /** Lets the writes that have begun finish, unless one is stuck. */
  async drain(): Promise<void> {
    if (this.#running) await Promise.race([this.#running, sleep(LOCK_WAIT_MS, undefined, { ref: false })]);
  }

  async #run(): Promise<void> {
    while (this.#waiting.length > 0) {
      // The requests that have already arrived get the chance to join.
      await nextTurn();
      if (await this.#lock()) await this.#runGroup();
    }
    this.#running = undefined;
  }

  /** False if everyone who was waiting has been refused. */
  async #lock(): Promise<boolean> {
    const waiting = this.#waiting;
    for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_POLL_MS)) {
      try {
        // A transaction that reads and then writes would fail if another process wrote in between.
        this.handle.exec('begin immediate');
        return true;
      } catch (error) {
        while (waiting.length > 0 && (!isBusy(error) || performance.now() > waiting[0].deadline))
          waiting.shift()!.refuse(error);
        if (waiting.length === 0) return false;
      }
      await sleep(pause);
    }
  }

  async #runGroup(): Promise<void> {
    const { handle } = this;
    const closes = performance.now() + GROUP_MS;
    const ended: Ended[] = [];
    let failure: unknown;
    try {
      do {
        // Alone, a transaction needs no savepoint, which would keep a copy of each page that it changes.
        const isFirst = ended.length === 0;
        if (!isFirst) handle.exec('savepoint member');
        const member = await runToEnd(this.#waiting.shift()!);
        const { how } = member;
        ended.push(member);
        // On a full disk SQLite rolls the whole transaction back by itself.
        if (!handle.native.inTransaction)
          throw new Unavailable(new Error('A write was rolled back.'), 'storage');
        if (isFirst && how === 'rollback') return;
        if (!isFirst) handle.exec(how === 'commit' ? 'release member' : 'rollback to member; release member');
      } while (this.#waiting.length > 0 && performance.now() < closes);
      handle.exec('commit');
    } catch (error) {
      failure = error;
    } finally {
      try {
        if (handle.native.inTransaction) handle.exec('rollback');
      } catch (error) {
        failure ??= error;
      }
      // A rollback waits too: its cause may be what an earlier member wrote, which readers cannot see until now.
      for (const each of ended) {
        if (failure !== undefined && each.how === 'commit') each.reject(failure);
        else each.resolve();
      }
    }
  }
}
