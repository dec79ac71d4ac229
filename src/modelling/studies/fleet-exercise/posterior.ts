// The best premium there is: the mean of the true cost, given the claims and how the fleets were simulated.
import jStat from 'jstat';
import { sum } from 'simple-statistics';
import type { Market, YearsClaims } from './simulate.js';

export interface ObservedYear extends YearsClaims {
  /** The claims that an average fleet would have reported by now. */
  expectedCount: number;
}

/** Log likelihoods leave out whatever is the same however the years are divided into runs. */
interface Evidence {
  logLikelihood: number;
  mean: number;
}

function gammaPoisson(claimCount: number, expectedCount: number, spread: number): Evidence {
  if (spread === 0) return { logLikelihood: -expectedCount, mean: 1 };
  const k = 1 / spread ** 2;
  return {
    logLikelihood:
      jStat.gammaln(k + claimCount) -
      jStat.gammaln(k) +
      k * Math.log(k) -
      (k + claimCount) * Math.log(k + expectedCount),
    mean: (k + claimCount) / (k + expectedCount),
  };
}

function normalNormal(claimCount: number, logCost: number, market: Market): Evidence {
  const prior = market.severitySpread ** 2;
  const signal = (logCost - claimCount * (market.mu - prior / 2)) / market.sigma ** 2;
  const shrinkage = 1 / (1 + (claimCount * prior) / market.sigma ** 2);
  const variance = prior * shrinkage;
  return {
    logLikelihood: (Math.log(shrinkage) + variance * signal ** 2) / 2,
    mean: Math.exp(variance * signal + (variance - prior) / 2),
  };
}

/** Of a run of years in which the fleet did not change. */
function evidenceOf(run: ObservedYear[], market: Market): Evidence {
  const total = (key: keyof ObservedYear) => sum(run.map((year) => year[key]));
  const frequency = gammaPoisson(total('claimCount'), total('expectedCount'), market.frequencySpread);
  const severity = normalNormal(total('claimCount'), total('logCost'), market);
  return {
    logLikelihood: frequency.logLikelihood + severity.logLikelihood,
    mean: frequency.mean * severity.mean,
  };
}

/** Next year's expected cost over the average fleet's, averaged over the year in which the fleet last changed. */
export function posteriorMultiplier(years: ObservedYear[], market: Market): number {
  const { turnover } = market;
  const logLikelihoods = [0];
  let mean = 1;
  for (let end = 1; end <= years.length; end++) {
    const runs = logLikelihoods.map((before, start) => {
      const run = evidenceOf(years.slice(start, end), market);
      const chance = (start > 0 ? turnover : 1) * (1 - turnover) ** (end - start - 1);
      return { mean: run.mean, logWeight: before + Math.log(chance) + run.logLikelihood };
    });
    const largest = Math.max(...runs.map(({ logWeight }) => logWeight));
    const weights = runs.map(({ logWeight }) => Math.exp(logWeight - largest));
    logLikelihoods.push(largest + Math.log(sum(weights)));
    mean = sum(runs.map((run, start) => run.mean * weights[start])) / sum(weights);
  }
  return turnover + (1 - turnover) * mean;
}
