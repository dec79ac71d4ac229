import type { Random } from '../../../statistics/random.js';

/** The assumptions from which the fleets are simulated. There is no inflation. */
export interface Market {
  /** Claims a vehicle-year, on average over fleets. */
  frequency: number;
  /** The lognormal size of a claim of the average fleet. */
  mu: number;
  sigma: number;
  cap: number;
  /** The coefficient of variation of the fleets' true frequencies, which are gamma. */
  frequencySpread: number;
  /** The standard deviation of the log of their true mean claims, which is normal. */
  severitySpread: number;
  /** The yearly chance that a fleet's frequency and severity are drawn anew. */
  turnover: number;
  /** The share of a year's claims reported by the next renewal, the one after, and so on; then all. */
  reported: number[];
}

/** A year's claims, as far as they are reported. */
export interface YearsClaims {
  claimCount: number;
  cost: number;
  cappedCost: number;
  /** The sum of the logs of their sizes. */
  logCost: number;
}

interface FleetYear {
  trueCost: number;
  /** At each later renewal; the last is the ultimate. */
  valuations: YearsClaims[];
}

export interface Fleet {
  vehicles: number;
  years: FleetYear[];
}

export const meanClaim = ({ mu, sigma }: Market): number => Math.exp(mu + sigma ** 2 / 2);

function simulateClaims(market: Market, expected: number, mu: number, random: Random): YearsClaims[] {
  const claims = { claimCount: 0, cost: 0, cappedCost: 0, logCost: 0 };
  return [...market.reported, 1].map((share, age) => {
    const newlyReported = random.poisson(expected * (share - (market.reported[age - 1] ?? 0)));
    for (let claim = 0; claim < newlyReported; claim++) {
      const size = random.lognormal(mu, market.sigma);
      claims.claimCount++;
      claims.cost += size;
      claims.cappedCost += Math.min(size, market.cap);
      claims.logCost += Math.log(size);
    }
    return { ...claims };
  });
}

export function simulateFleet(market: Market, vehicles: number, years: number, random: Random): Fleet {
  const variance = market.frequencySpread ** 2;
  const draw = () => ({
    frequency: variance > 0 ? random.gamma(1 / variance, variance) : 1,
    logSeverity: random.normal(-(market.severitySpread ** 2) / 2, market.severitySpread),
  });
  let nature = draw();
  const simulateYear = (): FleetYear => {
    if (random.uniform() < market.turnover) nature = draw();
    const expected = vehicles * market.frequency * nature.frequency;
    return {
      trueCost: expected * meanClaim(market) * Math.exp(nature.logSeverity),
      valuations: simulateClaims(market, expected, market.mu + nature.logSeverity, random),
    };
  };
  return { vehicles, years: Array.from({ length: years }, simulateYear) };
}
