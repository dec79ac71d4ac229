import type { Exhibit } from '../../exhibits/exhibit.js';
import type { BacktestResult } from '../backtest/result.js';
import type { ComparisonResult } from '../comparison/result.js';

export interface GateResult {
  gate: string;
  passed: boolean;
  /** What was measured, against what was allowed. */
  finding: string;
}

export interface RefreshResult {
  draft: { name: string; version: string };
  inForce: { name: string; version: string };
  passed: boolean;
  gates: GateResult[];
  backtest: BacktestResult;
  comparison: ComparisonResult;
  /** The gates; the back-test and the comparison hold their own. */
  exhibits: Exhibit[];
  warnings: string[];
}
