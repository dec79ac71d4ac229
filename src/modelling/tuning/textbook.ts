// Credibility constants estimated from the spread between accounts, as the textbooks do.
import { sum } from 'simple-statistics';
import type { BlendConstants, ReportedPeriod } from '../../actuarial/credibility/blend.js';
import { buhlmannStraub, type Observation } from '../../actuarial/credibility/buhlmann-straub.js';
import { frequencySpread } from '../../actuarial/credibility/frequency-spread.js';
import { roundedK } from '../../actuarial/credibility/search.js';
import { normalQuantile } from '../../statistics/normal.js';

/** What an account claimed in a period, or on one row, beside what the book expected. */
export type AccountPeriod = Omit<ReportedPeriod, 'yearsOld'>;

export interface AccountRecord {
  periods: AccountPeriod[];
  /** Its capped claims over the book's severity. One that stands for several is weighted by their count. */
  claims: Observation[];
}

function kOf(groups: Observation[][]): number | undefined {
  const k = buhlmannStraub(groups)?.k;
  return k ? roundedK(k) : undefined;
}

/** Negative binomial for frequency; Bühlmann-Straub on claim sizes for severity. */
export function textbookBlend(accounts: AccountRecord[]): BlendConstants {
  const frequency = frequencySpread(accounts.map(({ periods }) => periods)).k;
  const severity = kOf(accounts.map(({ claims }) => claims));
  return {
    ...(frequency && { frequency: { k: roundedK(frequency) } }),
    ...(severity && { severity: { k: severity } }),
  };
}

/** In expected claims, from the ratios of capped cost to the book's. */
export const buhlmannStraubK = (accounts: AccountRecord[]): number | undefined =>
  kOf(
    accounts.map(({ periods }) =>
      periods
        .filter(({ expectedCost }) => expectedCost > 0)
        .map((period) => ({ ratio: period.cappedCost / period.expectedCost, weight: period.expectedCount })),
    ),
  );

/** The classical standard: the claims at which cost is within 5% of its mean nine times in ten. */
export function fullCredibilityStandard(accounts: AccountRecord[]): number {
  const claims = accounts.flatMap((account) => account.claims);
  const mean =
    sum(claims.map(({ ratio, weight }) => ratio * weight)) / sum(claims.map(({ weight }) => weight));
  const squares = sum(claims.map(({ ratio, weight }) => weight * (ratio / mean - 1) ** 2));
  const relativeVariance = claims.length > 1 ? squares / (claims.length - 1) : 0;
  return Math.round((normalQuantile(0.95) / 0.05) ** 2 * (1 + relativeVariance));
}
