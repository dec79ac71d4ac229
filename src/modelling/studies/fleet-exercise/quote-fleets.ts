import { mean, rootMeanSquare, sum } from 'simple-statistics';
import {
  blendExperience,
  type BlendConstants,
  type ReportedPeriod,
} from '../../../actuarial/credibility/blend.js';
import type { Renewal } from '../../../actuarial/credibility/renewals.js';
import { severityCurve } from '../../../statistics/severity-curve.js';
import { posteriorMultiplier, type ObservedYear } from './posterior.js';
import { meanClaim, type Fleet, type Market } from './simulate.js';

/** The paper's experience form showed five years at most, and its underwriters used three. */
const YEARS_SHOWN = 5;
export const BURNING_COST_YEARS = 3;

/** A fleet at one renewal. Its costs are multiples of the book's, which is right for the average fleet. */
interface FleetRenewal extends Renewal {
  observed: ObservedYear[];
  trueMultiplier: number;
  burningCost: number;
}

/** The mean capped claim of all fleets together: their sizes are lognormal too, with the spread added. */
function meanCappedClaim({ mu, sigma, severitySpread, cap }: Market): number {
  const lognormal = { mu: mu - severitySpread ** 2 / 2, sigma: Math.hypot(sigma, severitySpread) };
  return severityCurve({ lognormal }).limitedMean(cap);
}

/** Each fleet's renewals, from the first with `firstYear` years behind it. */
export function renewalsOf(fleets: Fleet[], market: Market, firstYear: number): FleetRenewal[][] {
  const cappedClaim = meanCappedClaim(market);
  return fleets.map(({ vehicles, years }, account) => {
    const yearlyCount = vehicles * market.frequency;
    const renewalIn = (year: number): FleetRenewal => {
      const observed = years.slice(Math.max(0, year - YEARS_SHOWN), year).map(({ valuations }, at, shown) => {
        const yearsOld = shown.length - 1 - at;
        const expectedCount = yearlyCount * (market.reported[yearsOld] ?? 1);
        const claims = valuations[Math.min(yearsOld, valuations.length - 1)];
        return { ...claims, yearsOld, expectedCount, expectedCost: expectedCount * cappedClaim };
      }) satisfies ReportedPeriod[];
      const recent = observed.slice(-BURNING_COST_YEARS);
      return {
        account,
        observed,
        history: observed,
        expectedCost: yearlyCount * cappedClaim,
        cappedCost: years[year].valuations[market.reported.length].cappedCost,
        trueMultiplier: years[year].trueCost / (yearlyCount * meanClaim(market)),
        burningCost: mean(recent.map(({ cost, expectedCount }) => cost / expectedCount)) / meanClaim(market),
      };
    };
    return years.slice(firstYear).map((_, later) => renewalIn(firstYear + later));
  });
}

type Rater = (renewal: FleetRenewal) => number;

const blending =
  (constants: BlendConstants): Rater =>
  ({ history }) => {
    const { frequencyMultiplier, severityMultiplier } = blendExperience(history, constants);
    return frequencyMultiplier * severityMultiplier;
  };

export const raters = (market: Market, weight: number, tuned: BlendConstants, ideal: BlendConstants) =>
  ({
    book: () => 1,
    burningCost: ({ burningCost }) => burningCost,
    fixedWeight: ({ burningCost }) => weight * burningCost + 1 - weight,
    blend: blending(tuned),
    idealBlend: blending(ideal),
    bayes: ({ observed }) => posteriorMultiplier(observed, market),
  }) satisfies Record<string, Rater>;

/** All but the last are shares of the book's premium. */
export interface RaterScores {
  /** The root mean square of premium less true cost. */
  error: number;
  bias: number;
  /** The root mean square of the change from one year to the next. */
  volatility: number;
  /** The share of renewals at which the premium moves by more than a tenth. */
  largeMoves: number;
}

export function scoreRater(fleets: FleetRenewal[][], rate: Rater): RaterScores {
  const premiums = fleets.map((renewals) => renewals.map(rate));
  const errors = fleets.flatMap((renewals, fleet) =>
    renewals.map(({ trueMultiplier }, year) => premiums[fleet][year] - trueMultiplier),
  );
  const moves = premiums.flatMap((years) =>
    years.slice(1).map((to, before) => ({ from: years[before], to })),
  );
  return {
    error: rootMeanSquare(errors),
    bias: sum(errors) / errors.length,
    volatility: rootMeanSquare(moves.map(({ from, to }) => to - from)),
    largeMoves: moves.filter(({ from, to }) => Math.abs(to - from) > from / 10).length / moves.length,
  };
}
