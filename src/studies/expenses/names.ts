import { labelKey, quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import type { ErrorFactory } from '../error-at.js';

/** Names that several tables share, however each cases or spaces them. The first spelling is kept. */
export class Names {
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly singular: string,
    private readonly plural: string,
    names: Iterable<string> = [],
  ) {
    for (const name of names) this.add(name);
  }

  get all(): string[] {
    return [...this.spellings.values()];
  }

  add(name: string): string {
    if (!this.spellings.has(labelKey(name))) this.spellings.set(labelKey(name), name);
    return this.find(name)!;
  }

  find(name: string): string | undefined {
    return this.spellings.get(labelKey(name));
  }

  get(name: string, fault: ErrorFactory): string {
    const found = this.find(name);
    if (found !== undefined) return found;
    throw fault(`There is no ${this.singular} ${quoted(name)}. ${suggestion(name, this.all, this.plural)}`);
  }
}
