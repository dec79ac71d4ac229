// Where a book's claim sizes miss the claims by more than chance, and by enough to matter.
import { sumOf } from '../../../core/sum-of.js';
import { beyondChance, deviationOf } from './chance.js';
import type { Grouping } from './groups.js';
import type { GroupTotals, Measured, Tally } from './tally.js';

/** In a large portfolio, a ratio nearer 1 than this can be beyond chance and still not worth a warning. */
export const MATERIAL = 1.25;
/** A layer that fewer claims reach adds only noise to a test. */
const FEWEST_CLAIMS = 20;
/** The test of a drift takes each group's cost as normal, which it is not under this weight. */
const LEAST_WEIGHT = 5;

export const ratio = ({ actual, expected }: Omit<Measured, 'weight'>): number => actual / expected;
const isMaterial = (value: number) => value > MATERIAL || value < 1 / MATERIAL;

/**
 * A group's cost from the cap to the layer `end`, against two standards: the whole's actual over expected,
 * and that moved as far as the group's own capped cost is. It must stand out from both, since a group
 * with more claims of every size has the wrong frequency, and not the wrong load.
 */
function againstStandards(tally: Tally, group: GroupTotals, end: number): Measured[] {
  const { actual, expected, weight } = tally.aboveCap(group, end);
  const level = ratio(tally.aboveCap(tally.whole, end));
  const capped = ratio(tally.capped(group)) / ratio(tally.capped(tally.whole));
  // Under an excess above the cap, there is no capped cost to go by.
  return [level, level * (capped > 0 ? capped : 1)].map((base) => ({
    actual,
    expected: expected * base,
    weight: weight * base,
  }));
}

const deviation = (cost: Measured) => (isMaterial(ratio(cost)) ? deviationOf(ratio(cost), cost.weight) : 0);

/** A score test for a ratio that rises from each group to the next, in standard deviations. */
function drift(costs: Measured[]): number {
  if (!costs.every(({ weight }) => weight >= LEAST_WEIGHT)) return 0;
  const places = [...costs.entries()];
  const middle =
    sumOf(places, ([at, { expected }]) => at * expected) / sumOf(costs, ({ expected }) => expected);
  const score = sumOf(places, ([at, { actual, expected }]) => (at - middle) * (actual - expected));
  return (
    score / Math.sqrt(sumOf(places, ([at, { expected, weight }]) => ((at - middle) * expected) ** 2 / weight))
  );
}

/**
 * For each factor that misfits, the groups that show it: the plainest first, or the two ends of a drift.
 * With `anyCause`, a group counts even where its capped cost is as far out.
 */
export function misfitGroups(
  tally: Tally,
  anyCause = false,
): { grouping: Grouping; groups: GroupTotals[] }[] {
  const standards = anyCause ? [0] : [0, 1];
  const { whole, claimCounts, layers, byFactor } = tally;
  const bar = beyondChance(sumOf(byFactor, ({ groups }) => groups.length + 1));
  // A few huge claims hide what the rest show, so the cost is tested as far as each edge above the cap.
  const ends = claimCounts.flatMap((count, layer) =>
    layer >= layers.firstLarge && count >= FEWEST_CLAIMS ? [layer + 1] : [],
  );
  /** The test must point the same way as the ratio that the reader is shown. */
  const strength = (shown: number, deviationsTo: (end: number) => number[]) =>
    isMaterial(shown)
      ? Math.max(
          0,
          ...ends.map((end) => Math.min(...deviationsTo(end).map((each) => Math.sign(shown - 1) * each))),
        )
      : 0;
  const shownOf = (group: GroupTotals) => ratio(tally.aboveCap(group));
  const ofGroup = (group: GroupTotals) =>
    strength(shownOf(group) / shownOf(whole), (end) =>
      standards.map((standard) => deviation(againstStandards(tally, group, end)[standard])),
    );
  const ofDrift = (groups: GroupTotals[]) =>
    strength(Math.sqrt(shownOf(groups.at(-1)!) / shownOf(groups[0])), (end) =>
      standards.map((standard) =>
        drift(groups.map((group) => againstStandards(tally, group, end)[standard])),
      ),
    );
  return byFactor.flatMap(({ grouping, groups }) => {
    const strays = groups.filter((group) => ofGroup(group) > bar).sort((a, b) => ofGroup(b) - ofGroup(a));
    if (strays.length > 0) return { grouping, groups: strays };
    const drifts = grouping.isOrdered && groups.length > 2 && ofDrift(groups) > bar;
    return drifts ? { grouping, groups: [groups[0], groups.at(-1)!] } : [];
  });
}

/** Against the capped cost, so that a year with more claims of every size is no misfit. */
export function misfitLayers(tally: Tally): number[] {
  const level = ratio(tally.capped(tally.whole));
  return [...tally.claimCounts.keys()].filter((layer, _, all) => {
    const { actual, expected, weight } = tally.inLayer(layer);
    const relative = deviation({ actual, expected: expected * level, weight: weight * level });
    return isMaterial(actual / expected) && Math.abs(relative) > beyondChance(all.length);
  });
}
