import type { ThresholdFit } from '../../actuarial/large-claims/thresholds.js';
import type { LimitTable, LoadTable } from '../../book/schema/assumptions.js';
import { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';

/** The curve at one limit, beside the claims where there are any. */
export interface LimitCost {
  limit: number;
  limitedMean: number;
  actualMean: number | null;
  /** The chance that a claim passes it. */
  survival: number;
  actualSurvival: number | null;
  /** The increased limit factor. */
  factor: number;
  /** Large cost above it, over the cost below. */
  load: number | null;
}

export interface TailResult {
  /** Of positive claims. Null for a stated curve. */
  claimCount: number | null;
  exceedances: number | null;
  /** Null for a curve with no tail. */
  threshold: number | null;
  shape: number | null;
  scale: number | null;
  standardErrors: { shape: number; scale: number } | null;
  /** Up to the maximum. Null where it is not finite. */
  mean: number | null;
  curve: SeverityCurveSpec;
  thresholds: ThresholdFit[];
  limits: LimitCost[];
  limitTable: LimitTable;
  loadTable: LoadTable | null;
}
