import jStat from 'jstat';
import { sumOf } from '../../core/sum-of.js';
import { findRoot } from '../../statistics/root.js';

type Counts = readonly { claimCount: number; expectedCount: number }[];

interface FrequencySpread {
  /** The shape of the gamma spread of true frequencies. Undefined where they show none. */
  k?: number;
  /** Whether chance is ruled out. */
  isClear: boolean;
}

const [LEAST_K, MOST_K] = [0.01, 10_000];

/** The likelihood ratio that Poisson counts pass once in a thousand, on a one-sided test. */
const CRITICAL_RATIO = 9.55;

/** Fits the negative binomial to each account's total of claims, by maximum likelihood. */
export function frequencySpread(accounts: readonly Counts[]): FrequencySpread {
  const totals = accounts
    .map((periods) => ({
      count: sumOf(periods, ({ claimCount }) => claimCount),
      expected: sumOf(periods, ({ expectedCount }) => expectedCount),
    }))
    .filter(({ expected }) => expected > 0);
  const overPoisson = (logK: number) => {
    const k = Math.exp(logK);
    const atNoClaims = jStat.gammaln(k);
    let total = 0;
    for (const { count, expected } of totals) {
      total += expected - k * Math.log1p(expected / k);
      if (count > 0) total += jStat.gammaln(k + count) - atNoClaims - count * Math.log(k + expected);
    }
    return total;
  };
  const isRising = (logK: number) => overPoisson(logK + 0.01) > overPoisson(logK - 0.01);
  const logK = findRoot(isRising, Math.log(LEAST_K), Math.log(MOST_K), 1e-6);
  if (totals.length < 2 || logK === Math.log(MOST_K)) return { isClear: false };
  return { k: Math.exp(logK), isClear: 2 * overPoisson(logK) > CRITICAL_RATIO };
}
