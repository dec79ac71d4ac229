import type { Exhibit } from '../../exhibits/exhibit.js';
import type { SizeFindings } from '../diagnostics/sizes/result.js';
import type { DoubleLiftGroup, Ranking } from './scoring/ranking.js';

export const METHODS = ['flat', 'book', 'experience', 'blend', 'charged', 'inForce'] as const;
export type Method = (typeof METHODS)[number];

export const METHOD_LABELS: Record<Method, string> = {
  flat: 'Flat rate',
  book: 'Book',
  experience: 'Experience',
  blend: 'Blend',
  charged: 'Charged',
  inForce: 'In force',
};

/**
 * `experience` and `blend` need earlier periods of the same accounts, and `charged` a premium column.
 * `inForce` is the book that a refresh would replace.
 */
export type ByMethod<Value> = Record<'flat' | 'book', Value> & Partial<Record<Method, Value>>;

/** Means over accounts; lower deviance is better. Null is a score that does not exist. */
export interface Scores {
  countDeviance: number | null;
  lossDeviance: number | null;
  /** Of the cost above the cap, where there is one. */
  largeDeviance: number | null;
  /** Accounts that had a cost and were predicted none. One is enough to leave no loss deviance. */
  zeroPredictions: number;
  actualOverExpected: {
    count: number | null;
    capped: number | null;
    large: number | null;
    gross: number | null;
  };
}

/** The ranking is of capped cost. */
export interface MethodScores extends Scores, Ranking {
  /** The mean size of the change in an account's rate from the period before, weighted by premium. */
  volatility: number | null;
}

export const SCORE_LABELS = {
  countDeviance: 'Count deviance',
  lossDeviance: 'Loss deviance',
  largeDeviance: 'Large-claim deviance',
};

/** `method` less `against`, with a 95% interval from resampling accounts. Below zero, `method` is better. */
export interface ScoreDifference {
  method: Method;
  against: Method;
  score: keyof typeof SCORE_LABELS;
  difference: number;
  low: number;
  high: number;
}

export interface ActualClaims {
  claimCount: number;
  capped: number;
  /** Above the cap. */
  large: number;
  gross: number;
}

export interface Segment {
  label: string;
  accounts: number;
  exposure: number;
  actual: ActualClaims;
  methods: ByMethod<Scores>;
}

export interface MispricedAccount {
  account: string;
  period: string | null;
  exposure: number;
  claimCount: number;
  /** Capped cost, as are the predictions. */
  actual: number;
  predicted: ByMethod<number>;
}

export interface BacktestResult {
  name: string;
  currency: string;
  design: 'holdout' | 'rolling' | 'cross-validation';
  /** The hold-out periods, in order; none under cross-validation. */
  holdouts: string[];
  /** An account counts once in each hold-out period. */
  accounts: number;
  /** How many of them would have been referred. They are scored with the rest. */
  referred: number;
  exposure: number;
  actual: ActualClaims;
  /** The findings, in plain words. */
  verdict: string[];
  methods: ByMethod<MethodScores>;
  differences: ScoreDifference[];
  /** In each group `predicted` is the method's and `rival` is that of `against`. */
  doubleLifts: { method: Method; against: Method; groups: DoubleLiftGroup[] }[];
  /** By hold-out period, or by fold. */
  byHoldout: Segment[];
  bySize: Segment[];
  byFactor: { factor: string; levels: Segment[] }[];
  /** By peril, for the book alone. The tables of limits and excesses are those of the last hold-out's book. */
  claimSizes: Record<string, SizeFindings>;
  mispriced: { under: MispricedAccount[]; over: MispricedAccount[] };
  /** How the credibility constants were chosen for the last hold-out, where they were. */
  tuning: Exhibit[];
  /** All of the above that suits a table. */
  exhibits: Exhibit[];
  warnings: string[];
}
