// How a set of constants would have priced past renewals.
import { sampleStandardDeviation, sum } from 'simple-statistics';
import {
  blendExperience,
  type BlendConstants,
  type ReportedPeriod,
} from '../../actuarial/credibility/blend.js';
import { sumOf } from '../../pricing/peril-cost.js';
import { lossDeviance } from '../backtest/deviance.js';
import { frequencySpread } from './frequency-spread.js';

/** An account in one period: what was known before it, what the book expected, and what it cost. */
export interface Renewal {
  account: number;
  history: ReportedPeriod[];
  expectedCost: number;
  cappedCost: number;
}

function blended({ history, expectedCost }: Renewal, constants: BlendConstants): number {
  const { frequencyMultiplier, severityMultiplier } = blendExperience(history, constants);
  return expectedCost * frequencyMultiplier * severityMultiplier;
}

/** The mean loss deviance. */
export const blendDeviance = (renewals: Renewal[], constants: BlendConstants): number =>
  sumOf(renewals, (renewal) => lossDeviance(renewal.cappedCost, blended(renewal, constants))) /
  renewals.length;

/** How far blending moves the renewals' total from the book's, as a share. */
export const offBalance = (renewals: Renewal[], constants: BlendConstants): number =>
  sumOf(renewals, (renewal) => blended(renewal, constants)) /
    sumOf(renewals, ({ expectedCost }) => expectedCost) -
  1;

const STANDARD_ERRORS = 2.5;

/**
 * The best of many candidates beats the book by luck. So the gain must be clear of its standard error,
 * unless the claim counts, which are far less noisy, show that accounts truly differ.
 */
export function beatsBook(renewals: Renewal[], constants: BlendConstants): boolean {
  const accounts = new Map<number, { gain: number; history: ReportedPeriod[] }>();
  for (const renewal of renewals) {
    const { account, history, cappedCost, expectedCost } = renewal;
    const gain =
      lossDeviance(cappedCost, expectedCost) - lossDeviance(cappedCost, blended(renewal, constants));
    accounts.set(account, { gain: gain + (accounts.get(account)?.gain ?? 0), history });
  }
  const gains = [...accounts.values()].map(({ gain }) => gain);
  if (gains.length < 2 || sum(gains) <= 0) return false;
  return (
    sum(gains) > STANDARD_ERRORS * sampleStandardDeviation(gains) * Math.sqrt(gains.length) ||
    frequencySpread([...accounts.values()].map(({ history }) => history)).isClear
  );
}
