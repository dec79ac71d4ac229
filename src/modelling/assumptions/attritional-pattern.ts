// A pattern of amounts is of the whole cost. Capped cost is further on, since a claim stops growing at the cap.
import { developedAt } from '../../actuarial/development/pattern.js';
import type { DevelopmentPattern } from '../../book/schema/assumptions.js';
import { sumOf } from '../../core/sum-of.js';
import type { Patterns } from '../../studies/development/patterns.js';
import type { Claims } from '../data/model-data.js';
import type { Cohorts } from './cohorts.js';
import { sizeOf } from './restate.js';

/** A mean claim that grows by less than this, in every period, shows nothing of where the growth goes. */
const SLIGHT = 0.005;

/** The growth in the mean capped claim, as a share of that in the mean claim: a weighted slope over the periods. */
function shareOfGrowth(reported: Claims, developed: Claims, cohorts: Cohorts, cap: number): number {
  const costsOf = (claims: Claims, most: number) => {
    const costs = new Float64Array(cohorts.size);
    claims.rows.forEach((row, claim) => {
      costs[cohorts.codes[row]] += developed.counts[claim] * Math.min(sizeOf(claims, claim), most);
    });
    return costs;
  };
  const [whole, wholeGrown] = [costsOf(reported, Infinity), costsOf(developed, Infinity)];
  const [capped, cappedGrown] = [costsOf(reported, cap), costsOf(developed, cap)];
  const periods = Array.from(capped, (weight, at) => ({
    weight,
    growth: wholeGrown[at] / whole[at] - 1,
    cappedGrowth: cappedGrown[at] / weight - 1,
  })).filter(({ weight, growth }) => weight > 0 && Math.abs(growth) > SLIGHT);
  return (
    sumOf(periods, ({ weight, growth, cappedGrowth }) => weight * growth * cappedGrowth) /
    sumOf(periods, ({ weight, growth }) => weight * growth ** 2)
  );
}

/** Between the patterns of counts and of amounts, as the fit's own development has it. */
export function attritionalPattern(
  { counts, amounts = [] }: Patterns,
  [reported, developed]: [Claims, Claims],
  cohorts: Cohorts,
  cap: number,
): DevelopmentPattern | undefined {
  const share = Math.max(0, shareOfGrowth(reported, developed, cohorts, cap));
  if (!(share < 1 - SLIGHT)) return undefined;
  const ages = new Set([...amounts, ...(counts ?? [])].map(({ months }) => months));
  return [...ages]
    .sort((a, b) => a - b)
    .map((months) => {
      const counted = counts ? developedAt(counts, months) : Math.min(1, months / 12);
      const growth = counted / developedAt(amounts, months) - 1;
      return { months, developed: Number((counted / (1 + share * growth)).toPrecision(4)) };
    });
}
