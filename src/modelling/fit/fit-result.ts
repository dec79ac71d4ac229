import type { Layer } from '../../actuarial/layers.js';
import type { Factor, RateBook } from '../../book/schema/rate-book.js';
import type { GlmKind } from '../../book/schema/relativities.js';
import type { Progress } from '../../core/progress.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import type { GlmProblem } from '../../statistics/glm/problem.js';
import type { GlmFit } from '../../statistics/glm/result.js';
import type { LabelColumn } from '../../tables/table.js';
import type { Claims, ModelData, Reconciliation } from '../data/model-data.js';
import type { SizeFindings } from '../diagnostics/sizes/result.js';
import type { FoundModel } from '../search/result.js';

export interface FitOptions {
  progress?: Progress;
  /** The book that `lastBook` and `maxMove` refer to, in place of the one that the model names. */
  previous?: RateBook;
  /** Leaves out `claimSizes` and its warnings, for a fit that nobody will read. */
  skipSizeCheck?: boolean;
}

/** One row of a rate table. Values are relativities, or coefficients in a table with a curve. */
export interface LevelFit {
  levels: string[];
  /** Before shaping. */
  fitted: number;
  selected: number;
  /** Of the coefficient behind `fitted`, on the log scale. Null where nothing was estimated. */
  standardError: number | null;
  exposure: number;
  claimCount: number;
  /** Why it has no estimate of its own. */
  pooled?: string;
}

export interface TermFit {
  term: string;
  factors: string[];
  curve: boolean;
  rows: LevelFit[];
  /** The strengths used, in claims. */
  shrink?: number;
  smooth?: number;
  neighbours?: number;
  /** It is fitted, and left out of the book. */
  control?: boolean;
}

/** The statistics are those of the selected model; null where undefined. */
export interface GlmSummary {
  family: 'poisson' | 'gamma' | 'tweedie';
  observations: number;
  parameters: number;
  deviance: number;
  nullDeviance: number;
  dispersion: number | null;
  aic: number | null;
  converged: boolean;
  iterations: number;
  seconds: number;
  base: number;
  terms: TermFit[];
}

export interface PerilFit extends Partial<Record<GlmKind, GlmSummary>> {
  exposure: number;
  claimCount: number;
  /** After any development and trend. */
  cost: number;
  cappedCost: number;
  cap?: number;
  /** Actual capped cost over fitted. */
  balance: number;
  /** Large cost over capped cost; with sizes for each item, all the fitted rows' cost above the cap. */
  largeLoad: number;
}

/** One model's observations, for diagnostics. */
export interface GlmDetail {
  /** The row of `PerilDetail.data` that each belongs to. */
  rows: Int32Array;
  /** Rates: claims or capped cost per unit of exposure, or capped cost per claim. */
  observed: Float64Array;
  predicted: Float64Array;
  /** By policy row, as the book has them: with any control at its average. */
  rates: Float64Array;
  /** Exposure; for severity, claims. */
  weights: Float64Array;
  /** The Tweedie variance power: 1 for frequency, 2 for severity. */
  power: number;
  /**
   * Before shaping, with terms in the order of `GlmSummary.terms`. A shaped model's may be unusable. Where
   * a term `needsPenalty`, the penalties stay.
   */
  unshaped: { problem: GlmProblem; fit: GlmFit };
}

/** What a peril was fitted on, row by row. */
export interface PerilDetail extends Partial<Record<GlmKind, GlmDetail>> {
  /** The rows that the peril applies to. */
  data: ModelData;
  /** Times the peril's exposure base. */
  exposure: Float64Array;
  /** After any development and trend, and not capped. */
  claims: Claims;
  claimCount: Float64Array;
  cappedCost: Float64Array;
  /** The book's attritional cost, balanced. */
  expectedCost: Float64Array;
  /** By claim, the cost between two amounts above the book's excess. From −Infinity, it includes negative claims. */
  actualIn(low: number, high: number): Float64Array;
  /** By layer, then by row: the book's cost on the row's own terms. Only with sizes for each item. */
  expectedIn?: (layers: Layer[]) => (layer: number) => Float64Array;
  /** Each row's level of the book's categorical and banded factors. */
  levels: Map<string, LabelColumn>;
  /** As they were fitted: in the book, a control has no levels. */
  factors: Record<string, Factor>;
}

export interface FitResult {
  book: RateBook;
  data: Reconciliation;
  perils: Record<string, PerilFit>;
  /** By peril: actual over expected by layer and by factor, and the tables of limits and excesses. */
  claimSizes?: Record<string, SizeFindings>;
  /** Where the model file left bands or terms to the data: what was tried, and the model that was found. */
  found?: FoundModel;
  /** From the loadings, assumptions and tuning, for the report. */
  exhibits: Exhibit[];
  warnings: string[];
  /** Large; not for printing. */
  details: Map<string, PerilDetail>;
}
