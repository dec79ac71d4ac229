// A pattern of amounts is of the whole cost. Capped cost develops sooner, since a claim stops growing at the cap.
import { developedAt } from '../../actuarial/development/pattern.js';
import type { DevelopmentPattern } from '../../book/schema/assumptions.js';
import { percent } from '../../core/format.js';
import { sumOf } from '../../core/sum-of.js';
import type { Patterns } from '../../studies/development/patterns.js';
import { total, type Claims } from '../data/model-data.js';
import type { Cohorts } from './cohorts.js';
import type { AssumptionContext } from './input.js';
import { cappedCost, sizeOf } from './restate.js';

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

/** Growth in the mean claim after 12 months that is worth a warning, where nothing says where it goes. */
const NOTABLE = 0.05;

/** As stated; or between the patterns of counts and of amounts, as the fit's own development has it. */
function attritionalPattern(
  { cap, data, warnings }: AssumptionContext,
  { counts, amounts = [], attritional }: Patterns,
  claims: [reported: Claims, developed: Claims] | undefined,
  cohorts: Cohorts | undefined,
): DevelopmentPattern | undefined {
  const countedAt = (months: number) => (counts ? developedAt(counts, months) : Math.min(1, months / 12));
  if (cap === undefined) {
    if (attritional) warnings.push('There is no `cap`, so `development.attritional` is not used.');
    return undefined;
  }
  if (attritional) {
    const odd = attritional.find(({ months, developed }) => {
      const ends = [countedAt(months), developedAt(amounts, months)];
      return developed < Math.min(...ends) * (1 - NOTABLE) || developed > Math.max(...ends) * (1 + NOTABLE);
    });
    if (odd)
      warnings.push(
        `At ${odd.months} months \`development.attritional\` is ${odd.developed}. Capped cost usually lies between the patterns of counts and of amounts, and this does not. Check it, since it moves every risk that has experience.`,
      );
    return attritional;
  }
  const growthAfter = (months: number) => countedAt(months) / developedAt(amounts, months) - 1;
  const measured = claims && cohorts && data.listed ? shareOfGrowth(...claims, cohorts, cap) : NaN;
  if (Number.isNaN(measured) && growthAfter(12) > NOTABLE) {
    warnings.push(
      `The mean claim grows by ${percent(growthAfter(12))} after 12 months, and a risk's own capped claims are assumed to grow by the same amount. If the growth is mostly in large claims, that overcharges recent experience. Give the pattern of capped cost as \`development.attritional\`.`,
    );
  }
  const share = Math.max(0, measured);
  if (!(share < 1 - SLIGHT)) return undefined;
  const ages = new Set([...amounts, ...(counts ?? [])].map(({ months }) => months));
  return [...ages]
    .sort((a, b) => a - b)
    .map((months) => ({
      months,
      developed: Number((countedAt(months) / (1 + share * growthAfter(months))).toPrecision(4)),
    }));
}

/** So that a young year's large claims are never grossed up more than tenfold. */
const LEAST_DEVELOPED = 0.1;

/** The patterns of the cost under the cap and above it, which together make up that of amounts. */
export function layerPatterns(
  context: AssumptionContext,
  patterns: Patterns,
  claims: [reported: Claims, developed: Claims] | undefined,
  cohorts: Cohorts | undefined,
): { attritional?: DevelopmentPattern; large?: DevelopmentPattern } {
  const attritional = attritionalPattern(context, patterns, claims, cohorts);
  if (!attritional) return { attritional };
  const ultimate = claims?.[1] ?? context.claims;
  const whole = total(ultimate.amounts);
  const capped = total(ultimate.amounts.map((_, claim) => cappedCost(ultimate, claim, context.cap)));
  if (!(whole > capped)) return { attritional };
  const ages = new Set([...patterns.amounts!, ...attritional].map(({ months }) => months));
  const large = [...ages]
    .sort((a, b) => a - b)
    .map((months) => {
      const share =
        (whole * developedAt(patterns.amounts!, months) - capped * developedAt(attritional, months)) /
        (whole - capped);
      return {
        months,
        developed: Number(Math.max(share, LEAST_DEVELOPED * Math.min(1, months / 12)).toPrecision(4)),
      };
    });
  return { attritional, large };
}
