import jStat from 'jstat';
import { dayNumber } from '../../core/calendar.js';
import { groupBy } from '../../core/group-by.js';
import { sumOf } from '../../core/sum-of.js';
import type { Claim } from '../../pricing/schema/experience.js';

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
  // Sums of amounts with two or three decimals would otherwise trail digits.
  const money = (each: (claim: Claim) => number) => Number(sumOf(claims, each).toFixed(6));
  return {
    claimCount: claims.length,
    nilCount: sumOf(claims, (claim) => Number(incurredOf(claim) === 0)),
    openCount: sumOf(claims, (claim) => Number(Boolean(claim.outstanding))),
    paid: money((claim) => claim.paid ?? 0),
    outstanding: money((claim) => claim.outstanding ?? 0),
    incurred: money(incurredOf),
    largest: claims.reduce((most, claim) => Math.max(most, incurredOf(claim)), 0),
  };
}

export interface Cluster extends Totals {
  date: string;
  /** That some day of the loss run would have this many claims, if they came independently. */
  chance: number;
}

/** The days with at least `fewest` claims, costliest first. */
export function sameDayClusters(claims: readonly Claim[], fewest: number): Cluster[] {
  const byDay = [...groupBy(claims, (claim) => claim.date)];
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
