import type { YearlyTriangle } from '../../../actuarial/expenses/run-off.js';
import type { Placed } from '../expense-tables.js';
import { HistoryRow, OriginRow, type DataSpec } from './data-spec.js';

export type Triangles = Partial<Record<keyof NonNullable<DataSpec['triangles']>, YearlyTriangle>>;

export type Origin = OriginRow & {
  /** Ultimate less paid, where it is known even though its split is not. */
  unpaid?: number;
  ultimate?: number;
};

/** A partial year is an early diagonal, which lacks the older origins that a whole year would have. */
export type PastYear = Placed<HistoryRow> & { isPartial?: boolean };
