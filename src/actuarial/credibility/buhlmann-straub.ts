import { sum } from 'simple-statistics';

export interface Observation {
  ratio: number;
  weight: number;
}

interface BuhlmannStraub {
  withinVariance: number;
  /** The unbiased estimate, which may be negative. */
  betweenVariance: number;
  /** The weight that earns Z = ½. Null where the groups differ by no more than chance. */
  k: number | null;
  /** The complement of credibility. */
  collective: number;
  /** In the order given. One with no weight has no mean, and gets the collective. */
  groups: { weight: number; mean: number | null; z: number; estimate: number }[];
}

function summarise(all: readonly Observation[]) {
  const seen = all.filter((observation) => observation.weight > 0);
  const weight = sum(seen.map((observation) => observation.weight));
  const mean = weight > 0 ? sum(seen.map((each) => each.weight * each.ratio)) / weight : 0;
  const squares = sum(seen.map((each) => each.weight * (each.ratio - mean) ** 2));
  return { weight, mean, squares, periods: seen.length };
}

/**
 * The unbiased estimators, with the credibility-weighted mean as complement. They need two groups,
 * and one that is seen twice.
 */
export function buhlmannStraub(
  observations: readonly (readonly Observation[])[],
): BuhlmannStraub | undefined {
  const all = observations.map(summarise);
  const seen = all.filter((group) => group.weight > 0);
  const over = (each: (group: (typeof all)[number]) => number) => sum(seen.map(each));
  const freedom = over((group) => group.periods - 1);
  if (seen.length < 2 || freedom === 0) return undefined;

  const weight = over((group) => group.weight);
  const overall = over((group) => group.weight * group.mean) / weight;
  const withinVariance = over((group) => group.squares) / freedom;
  const betweenVariance =
    (over((group) => group.weight * (group.mean - overall) ** 2) - (seen.length - 1) * withinVariance) /
    (weight - over((group) => group.weight ** 2) / weight);

  const k = betweenVariance > 0 ? withinVariance / betweenVariance : null;
  const zOf = (group: { weight: number }) =>
    k === null || group.weight === 0 ? 0 : group.weight / (group.weight + k);
  const collective = k === null ? overall : over((group) => zOf(group) * group.mean) / over(zOf);
  const groups = all.map((group) => ({
    weight: group.weight,
    mean: group.weight > 0 ? group.mean : null,
    z: zOf(group),
    estimate: collective + zOf(group) * (group.mean - collective),
  }));
  return { withinVariance, betweenVariance, k, collective, groups };
}
