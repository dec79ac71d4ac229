import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';

/** Accounts that a quote would have refused. One of them must not stop the rest from being scored. */
export class Unpriced {
  private count = 0;
  private first = '';

  attempt<Result>(account: string, work: () => Result[]): Result[] {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (this.count++ === 0) this.first = `The first is ${quoted(account)}: ${error.faults[0].message}`;
      return [];
    }
  }

  warnings(task: string): string[] {
    return this.count > 0
      ? [`Accounts that cannot be priced are left out of ${task}: ${this.count}. ${this.first}`]
      : [];
  }
}
