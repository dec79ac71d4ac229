import jStat from 'jstat';
import { dayNumber } from '../../../actuarial/calendar.js';
import type { Claim } from '../../../pricing/risk.js';

export interface Totals {
  claimCount: number;
  /** With nothing incurred. */
  nilCount: number;
  /** With something outstanding. */
  openCount: number;
  paid: number;
  outstanding: number;
  incurred: number;
  largest: number;
}

const incurredOf = ({ paid = 0, outstanding = 0 }: Claim): number => paid + outstanding;

export function totalsOf(claims: readonly Claim[]): Totals {
  const over = (each: (claim: Claim) => number) => claims.reduce((sum, claim) => sum + each(claim), 0);
  // Sums of amounts with two or three decimals would otherwise trail digits.
  const money = (each: (claim: Claim) => number) => Number(over(each).toFixed(6));
  return {
    claimCount: claims.length,
    nilCount: over((claim) => Number(incurredOf(claim) === 0)),
    openCount: over((claim) => Number(Boolean(claim.outstanding))),
    paid: money((claim) => claim.paid ?? 0),
    outstanding: money((claim) => claim.outstanding ?? 0),
    incurred: money(incurredOf),
    largest: claims.reduce((most, claim) => Math.max(most, incurredOf(claim)), 0),
  };
}

export function groupClaims<Key>(claims: readonly Claim[], keyOf: (claim: Claim) => Key): Map<Key, Claim[]> {
  const groups = new Map<Key, Claim[]>();
  for (const claim of claims) {
    const key = keyOf(claim);
    if (!groups.get(key)?.push(claim)) groups.set(key, [claim]);
  }
  return groups;
}

export interface Cluster extends Totals {
  date: string;
  /** That some day of the loss run would have this many claims, if they came independently. */
  chance: number;
}

/** The days with at least `fewest` claims, costliest first. */
export function sameDayClusters(claims: readonly Claim[], fewest: number): Cluster[] {
  const byDay = [...groupClaims(claims, (claim) => claim.date)];
  const days = byDay.map(([date]) => dayNumber(date)).sort((a, b) => a - b);
  const span = Math.max(365, days[days.length - 1] - days[0] + 1);
  return byDay
    .filter(([, own]) => own.length >= fewest)
    .map(([date, own]) => {
      // The Poisson's upper tail, at the rate of the other days.
      const daily = jStat.lowRegGamma(own.length, Math.max(1, claims.length - own.length) / span);
      return { date, ...totalsOf(own), chance: -Math.expm1(span * Math.log1p(-daily)) || 0 };
    })
    .sort((a, b) => b.incurred - a.incurred);
}
