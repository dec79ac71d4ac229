import type { Claim } from '../../pricing/schema/experience.js';
import type { Cluster, Totals } from './summary.js';

export interface LossRunResult extends Totals {
  yearStart: string;
  /** `inEvents` is the cost of marked catastrophes, and of days too crowded to be chance. */
  years: (Totals & { start: string; end: string; inEvents: number; excluded: number })[];
  events: Cluster[];
  perils: (Totals & { peril: string })[];
  largeClaims: (Claim & { incurred: number })[];
}
