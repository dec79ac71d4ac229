import jStat from 'jstat';
import { sumOf } from '../../statistics/sum-of.js';

type Counts = readonly { claimCount: number; expectedCount: number }[];

interface FrequencySpread {
  /** The shape of the gamma spread of true frequencies. Undefined where they show none. */
  k?: number;
  /** Whether chance is ruled out. */
  isClear: boolean;
}

const [LEAST_K, MOST_K] = [0.01, 10_000];
const HALVINGS = 24;
/** The likelihood ratio that Poisson counts pass once in a thousand, on a one-sided test. */
const CRITICAL_RATIO = 9.55;

/** Fits the negative binomial to each account's total of claims, by maximum likelihood. */
export function frequencySpread(accounts: readonly Counts[]): FrequencySpread {
  const totals = accounts
    .map((spells) => ({
      count: sumOf(spells, ({ claimCount }) => claimCount),
      expected: sumOf(spells, ({ expectedCount }) => expectedCount),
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
  let [low, high] = [Math.log(LEAST_K), Math.log(MOST_K)];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (overPoisson(middle + 0.01) > overPoisson(middle - 0.01)) low = middle;
    else high = middle;
  }
  if (totals.length < 2 || high === Math.log(MOST_K)) return { isClear: false };
  return { k: Math.exp(high), isClear: 2 * overPoisson(high) > CRITICAL_RATIO };
}
