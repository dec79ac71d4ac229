// The methods that give the burning cost one weight, Z. Each measures a risk by the claims that the
// book expects of it, so that a clean record earns as much weight as a bad one.
import { limitedFluctuationZ } from '../../actuarial/credibility/limited-fluctuation.js';
import { squareRootZ } from '../../actuarial/credibility/square-root.js';
import type { Credibility } from '../../book/schema/assumptions.js';
import { ratioOr } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import type { PerilCost } from '../exposure/peril-cost.js';
import { costOf, limitedTo, passingOf, widestOf } from '../exposure/size-mix.js';
import type { Worksheet } from '../worksheet.js';
import { burningRatio, weightOfPeriod } from './burning-cost.js';
import type { ComparedGroup, ComparedPeriod } from './compare.js';
import { claimsText, periodSum, wholePercent, type CredibilityResult } from './credibility-result.js';

interface Weights {
  z: number;
  /** Of each period in the burning cost. */
  periods: number[];
  reason: string;
  formula?: string;
}

const AVERAGED_YEARS = 3;

/** Under an excess above the attritional limit, a period has no burning cost to earn weight for. */
const volumeOf = ({ expectedCount, expectedCost }: ComparedPeriod): number =>
  expectedCost > 0 ? expectedCount : 0;

export function weighBurningCost(
  group: ComparedGroup,
  credibility: Credibility,
  sheet?: Worksheet,
): CredibilityResult {
  const { id, suffix, periods } = group;
  const weights =
    credibility.method === 'limited-fluctuation'
      ? limitedFluctuation(group, credibility)
      : byVolume(group, credibility);
  const { z } = weights;
  const total = sumOf(weights.periods, (weight) => weight);
  const shares = weights.periods.map((weight) => ratioOr(weight, total, 0));
  const ratio = burningRatio(periods, shares);
  const countRatio =
    total > 0
      ? sumOf(
          [...periods.keys()],
          (at) => shares[at] * ratioOr(periods[at].claimCount, periods[at].expectedCount),
        )
      : 1;
  const mean = (over: string, under: string) =>
    total > 0
      ? `max(0, ${periodSum(id, shares, (year) => `${year}.${over} / ${year}.${under}`)})`
      : undefined;
  sheet?.factor(
    `${id}.costRatio`,
    `Burning cost relative to the book's${suffix}`,
    ratio,
    mean('capped', 'expectedCost'),
  );
  sheet?.factor(
    `${id}.countRatio`,
    `Own frequency relative to the book's${suffix}`,
    countRatio,
    mean('claims', 'expectedClaims'),
  );
  sheet?.percent(`${id}.weight`, `Weight on experience${suffix}`, z, weights.formula, weights.reason);
  return {
    ratio,
    weight: z,
    count: [1 + z * (countRatio - 1), `(1 + ${id}.weight * (${id}.countRatio - 1))`],
    cost: [1 + z * (ratio - 1), `(1 + ${id}.weight * (${id}.costRatio - 1))`],
    explanation: `The risk's burning cost is ${wholePercent(ratio)} of the book's, and gets a weight of ${wholePercent(z)}. ${weights.reason}`,
  };
}

function byVolume(
  { id, periods }: ComparedGroup,
  { method, k, fullCredibility, decay = 1 }: Credibility,
): Weights {
  const decays = periods.map((period) => (volumeOf(period) > 0 ? decay ** period.yearsOld : 0));
  const expected = sumOf([...periods.keys()], (at) => decays[at] * periods[at].expectedCount);
  const volume = `(${periodSum(id, decays, (year) => `${year}.expectedClaims`)})`;
  const weights = periods.map((period, at) => decays[at] * weightOfPeriod(period));
  const expects = `The book expects ${claimsText(expected)} in these periods`;
  if (method === 'square-root') {
    return {
      z: squareRootZ(expected, fullCredibility!),
      periods: weights,
      reason: `${expects}; by the square-root rule, ${fullCredibility} earn full weight.`,
      formula: `min(1, (${volume} / ${fullCredibility}) ^ 0.5)`,
    };
  }
  if (k === undefined)
    return {
      z: 0,
      periods: weights,
      reason: 'The risks in the book differ no more than would be expected by chance.',
    };
  return {
    z: expected / (expected + k),
    periods: weights,
    reason: `${expects}; by Bühlmann-Straub, ${claimsText(k)} earn half weight.`,
    formula: `${volume} / (${volume} + ${k})`,
  };
}

function limitedFluctuation(group: ComparedGroup, credibility: Credibility): Weights {
  const { periods } = group;
  const [change, probability] = [credibility.change!, credibility.probability!];
  const moments = attritionalMoments(group);
  const zFor = (expectedClaims: number) =>
    limitedFluctuationZ({ expectedClaims, moments, change, probability });
  const steady = `chance alone moves the premium by over ${wholePercent(change)} in only ${wholePercent(probability)} of years`;
  if (!credibility.recursive) {
    const recent = periods.map(({ yearsOld }) => yearsOld < AVERAGED_YEARS);
    const yearly =
      sumOf(
        periods.filter((_, at) => recent[at]),
        volumeOf,
      ) / AVERAGED_YEARS;
    return {
      z: zFor(yearly),
      periods: periods.map((period, at) => (recent[at] ? weightOfPeriod(period) : 0)),
      reason: `On the last three years, at ${claimsText(yearly)} a year, that is the highest weight at which ${steady}.`,
    };
  }
  // Each year takes its weight from whatever the later ones have left.
  let left = 1;
  const weights = periods.toReversed().map((period) => {
    const weight = left * zFor(volumeOf(period));
    left -= weight;
    return weight;
  });
  return {
    z: 1 - left,
    periods: weights.reverse(),
    reason: `Each year is blended with the last one's result, so that ${steady}.`,
  };
}

/** Of a claim of any of the group's perils, cut off at its attritional limit. */
function attritionalMoments({ costs }: ComparedGroup): [number, number, number] {
  const count = sumOf(costs, ({ claimCount }) => claimCount);
  const moment = (order: number) =>
    sumOf(
      costs,
      (cost) =>
        ratioOr(cost.claimCount, count, 1 / costs.length) *
        limitedMoment(cost, order) *
        cost.trends.severity ** order,
    );
  return [moment(1), moment(2), moment(3)];
}

const MOMENT_STEPS = 400;

function limitedMoment({ peril, attritionalLimit, sizes: { standard } }: PerilCost, order: number): number {
  if (peril.curve) return peril.curve.limitedMoment(Math.min(attritionalLimit, peril.largestClaim), order);
  // The moment is the integral of order × size^(order − 1) over the limited mean.
  const slices = standard.map(({ part, from, to }) => ({
    part,
    weight: part.countShare,
    from,
    to: Math.min(to, attritionalLimit),
  }));
  let [size, moment] = [widestOf(slices), 0];
  let above = costOf(slices);
  for (let step = 1; step <= MOMENT_STEPS; step++) {
    const lower = step === MOMENT_STEPS ? 0 : size * 0.97;
    const below = costOf(limitedTo(slices, lower));
    moment += order * ((size + lower) / 2) ** (order - 1) * (above - below);
    [size, above] = [lower, below];
  }
  return ratioOr(moment, passingOf(standard), 0);
}
