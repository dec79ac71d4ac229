import { readGeneration } from '../store/database.js';
import { Unavailable } from '../store/refusal.js';
import type { Database } from '../store/tables.js';
import { tryWriting } from '../store/uploads.js';

const PROBE_TIMEOUT_MS = 2000;

/** A database that hangs must not make a probe, or a scrape of the metrics, hang too. */
export function withProbeTimeout<T>(answer: T | Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const late = () => reject(new Unavailable({ message: `It has not answered in ${PROBE_TIMEOUT_MS} ms.` }));
    const timer = setTimeout(late, PROBE_TIMEOUT_MS);
    void Promise.resolve(answer)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** A full disk still answers reads, so a failed write is remembered until a trial write succeeds. */
export class Readiness {
  #failedWrite?: Unavailable;

  constructor(private readonly db: Database) {}

  note(error: unknown): void {
    if (error instanceof Unavailable && error.trouble === 'storage') this.#failedWrite = error;
  }

  async retryWriting(): Promise<void> {
    if (!this.#failedWrite) return;
    await tryWriting(this.db);
    this.#failedWrite = undefined;
  }

  async require(): Promise<void> {
    await withProbeTimeout(readGeneration(this.db));
    if (this.#failedWrite) throw this.#failedWrite;
  }
}
