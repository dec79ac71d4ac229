/** Of policies. Those about the file itself are never crowded out. */
const MOST_WARNINGS = 50;
const MORE = 'Other policies have warnings too, more than can be listed.';

export type Warn = (warning: string, about: 'file' | 'policy') => void;

/** A portfolio's warnings, each given once. */
export class PortfolioWarnings {
  private readonly given = new Set<string>();
  private readonly fresh: string[] = [];

  readonly add: Warn = (warning, about) => {
    if (this.given.has(warning)) return;
    if (about === 'policy' && this.given.size >= MOST_WARNINGS) return this.add(MORE, 'file');
    this.given.add(warning);
    this.fresh.push(warning);
  };

  /** Those added since it was last called. */
  take(): string[] {
    return this.fresh.splice(0);
  }
}
