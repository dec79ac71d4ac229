import type { Peril } from '../../book/schema/rate-book.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import type { Citations } from '../../studies/citations.js';
import type { LabelColumn } from '../../tables/table.js';
import type { Claims, ModelData } from '../data/model-data.js';
import type { ModelAssumptions } from './keys.js';

/** One peril of a model, before it is fitted. */
export interface AssumptionInput {
  model: ModelAssumptions & { costDate?: string; perils?: Record<string, ModelAssumptions> };
  peril: string;
  /** The rows that the peril applies to. */
  data: ModelData;
  /** By row, times the peril's exposure base. */
  exposure: Float64Array;
  /** As reported. */
  claims: Claims;
  cap?: number;
  cover?: Peril['cover'];
  /** Each row's level of the categorical and banded factors. */
  levels: Map<string, LabelColumn>;
  /** A fitted trend is standardised for the factors of these. */
  terms: { frequency: string[]; severity: string[] };
}

/** The input with the peril's own assumptions, and what the steps gather for the report. */
export interface Work extends AssumptionInput {
  spec: ModelAssumptions;
  citations: Citations;
  exhibits: Exhibit[];
  warnings: string[];
}
