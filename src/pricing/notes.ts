import type { Referral } from './schema/quote.js';

/** Nobody reads a list longer than this. */
const MOST_NOTES = 50;
const MORE = 'There are too many messages to list them all.';

/** A quote's referrals and warnings, without duplicates. */
export class Notes {
  referrals: Referral[] = [];
  warnings: string[] = [];

  refer(kind: Referral['kind'], reason: string): void {
    // A rule is never crowded out: authority may depend on it.
    const shown = this.referrals.length < MOST_NOTES || kind === 'rule' ? reason : MORE;
    if (!this.referrals.some((known) => known.reason === shown)) this.referrals.push({ kind, reason: shown });
  }

  warn(warning: string): void {
    const shown = this.warnings.length < MOST_NOTES ? warning : MORE;
    if (!this.warnings.includes(shown)) this.warnings.push(shown);
  }

  copy(): Notes {
    const copy = new Notes();
    if (this.referrals.length > 0) copy.referrals = this.referrals.slice();
    if (this.warnings.length > 0) copy.warnings = this.warnings.slice();
    return copy;
  }
}
