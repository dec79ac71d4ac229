// Credibility constants estimated from the spread between accounts, as the textbooks do.
import jStat from 'jstat';
import { sum } from 'simple-statistics';
import type { BlendConstants, ReportedPeriod } from '../../actuarial/credibility/blend.js';
import { buhlmannStraub, type Observation } from '../../actuarial/credibility/buhlmann-straub.js';
import { normalQuantile } from '../../statistics/normal.js';
import { roundedK } from './search.js';

/** What an account claimed in a period, or on one row, beside what the book expected. */
export type Spell = Omit<ReportedPeriod, 'yearsOld'>;

export interface AccountRecord {
  spells: Spell[];
  /** Its capped claims over the book's severity. One that stands for several is weighted by their count. */
  claims: Observation[];
}

const [LEAST_K, MOST_K] = [0.01, 10_000];
const HALVINGS = 40;

/** The shape of the gamma spread of accounts' frequencies, by maximum likelihood. None where they do not differ. */
function frequencyK(accounts: AccountRecord[]): number | undefined {
  const totals = accounts
    .map(({ spells }) => ({
      count: sum(spells.map(({ claimCount }) => claimCount)),
      expected: sum(spells.map(({ expectedCount }) => expectedCount)),
    }))
    .filter(({ expected }) => expected > 0);
  const logLikelihood = (logK: number) => {
    const k = Math.exp(logK);
    const atNoClaims = jStat.gammaln(k);
    let total = 0;
    for (const { count, expected } of totals) {
      total -= k * Math.log1p(expected / k);
      if (count > 0) total += jStat.gammaln(k + count) - atNoClaims - count * Math.log(k + expected);
    }
    return total;
  };
  let [low, high] = [Math.log(LEAST_K), Math.log(MOST_K)];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (logLikelihood(middle + 0.01) > logLikelihood(middle - 0.01)) low = middle;
    else high = middle;
  }
  return totals.length > 1 && high < Math.log(MOST_K) ? roundedK(Math.exp(high)) : undefined;
}

function kOf(groups: Observation[][]): number | undefined {
  const k = buhlmannStraub(groups)?.k;
  return k ? roundedK(k) : undefined;
}

/** Negative binomial for frequency; Bühlmann-Straub on claim sizes for severity. */
export function textbookBlend(accounts: AccountRecord[]): BlendConstants {
  const frequency = frequencyK(accounts);
  const severity = kOf(accounts.map(({ claims }) => claims));
  return {
    ...(frequency && { frequency: { k: frequency } }),
    ...(severity && { severity: { k: severity } }),
  };
}

/** In expected claims, from the ratios of capped cost to the book's. */
export const buhlmannStraubK = (accounts: AccountRecord[]): number | undefined =>
  kOf(
    accounts.map(({ spells }) =>
      spells
        .filter(({ expectedCost }) => expectedCost > 0)
        .map((spell) => ({ ratio: spell.cappedCost / spell.expectedCost, weight: spell.expectedCount })),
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
