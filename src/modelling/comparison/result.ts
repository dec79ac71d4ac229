import type { Exhibit } from '../../exhibits/exhibit.js';
import type { BookDifference } from './book-differences.js';

/** Technical premium under each book. `change` is new ÷ old − 1, or null where the old is nil. */
export interface Impact {
  policies: number;
  oldPremium: number;
  newPremium: number;
  change: number | null;
}

export interface LabelledImpact extends Impact {
  label: string;
}

export interface Mover {
  policy: string;
  oldPremium: number;
  newPremium: number;
  change: number | null;
}

export interface Cause {
  cause: string;
  amount: number;
  /** A share of the old premium. The causes sum to the whole change. */
  change: number | null;
}

export interface UnpricedPolicy {
  policy: string;
  book: 'old' | 'new' | 'both';
  reason: string;
}

/** The totals are of the policies that both books can price. */
export interface ComparisonResult extends Impact {
  old: { name: string; version: string };
  new: { name: string; version: string };
  currency: string;
  inception: string;
  /** What is compared. It is `tariff` where either book has one. */
  premium: 'technical' | 'tariff';
  rows: number;
  differences: BookDifference[];
  /** By size of change, from the largest fall to the largest rise. */
  bands: LabelledImpact[];
  /** The share of policies that move, up or down, by more than each of some sizes. */
  dislocation: { beyond: number; share: number }[];
  segments: { factor: string; levels: LabelledImpact[] }[];
  /** By amount. */
  movers: { up: Mover[]; down: Mover[] };
  causes: Cause[];
  unpricedCount: number;
  /** The first few. */
  unpriced: UnpricedPolicy[];
  /** All of the above that suits a table. */
  exhibits: Exhibit[];
  warnings: string[];
}
