import type { Factor, Peril } from '../../book/schema/rate-book.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import type { Citations } from '../../studies/citations.js';
import type { LabelColumn } from '../../tables/table.js';
import type { Claims, ModelData } from '../data/model-data.js';
import type { ModelAssumptions } from './keys.js';
import type { RowCover } from './row-cover.js';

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
  maximumLoss?: string;
  factors: Map<string, Factor>;
  /** Each row's level of the categorical and banded factors. */
  levels: Map<string, LabelColumn>;
  /** The factors of each term. They set the claim sizes, and a fitted trend is standardised for them. */
  terms: { frequency: string[][]; severity: string[][] };
}

/** The input with the peril's own assumptions, and the exhibits and warnings that each step adds. */
export interface AssumptionContext extends AssumptionInput {
  spec: ModelAssumptions;
  rowCover: RowCover;
  citations: Citations;
  exhibits: Exhibit[];
  warnings: string[];
}
