import type { GlmKind } from '../../book/schema/relativities.js';
import type { Model } from '../model.js';

/** A table that the search tried. */
export interface TriedTable {
  /** In the model file's own factors. */
  term: string;
  /** `stated`: the model file asks for it, whatever it gains. */
  outcome: 'kept' | 'stated' | 'rejected';
  /** In log marginal likelihood, beside the other tables. Null for a stated table that has no penalty. */
  gain: number | null;
  /** The gain that it needed. */
  needed: number | null;
  /** The effective number of relativities. */
  parameters: number | null;
}

export interface TableSearch {
  peril: string;
  kind: GlmKind;
  tables: TriedTable[];
  /** How many times less evidence the rows hold for each account's being alike, in the table most affected. */
  designEffect: number;
  seconds: number;
}

export interface FoundModel {
  /** With every band, term and strength stated. Fitted to the same data, it gives the same book. */
  model: Model;
  searches: TableSearch[];
}
