import { buhlmannStraub } from '../../actuarial/credibility/buhlmann-straub.js';
import { groupBy } from '../../core/group-by.js';
import { sumOf } from '../../core/sum-of.js';

const FEWEST_LARGE_CLAIMS = 10;

/** A claim: whether it passed the cap, and the book's chance that it would, where that differs by claim. */
export interface LargeOutcome {
  account: number;
  isLarge: boolean;
  chance?: number;
}

/**
 * The k of Ω = N/(N + k), from how far accounts differ in the share of their claims that pass the cap,
 * beyond what their sizes explain: Bühlmann-Straub on each claim's yes or no. Undefined where they differ
 * by no more than chance.
 */
export function fitLargeClaimK(outcomes: LargeOutcome[]): number | undefined {
  const large = outcomes.filter(({ isLarge }) => isLarge).length;
  if (large < FEWEST_LARGE_CLAIMS) return undefined;
  const meanChance = sumOf(outcomes, ({ chance = 1 }) => chance) / outcomes.length;
  const accounts = [...groupBy(outcomes, ({ account }) => account).values()].map((own) =>
    own.map(({ isLarge, chance = 1 }) => ({
      ratio: (Number(isLarge) * meanChance) / chance,
      weight: chance / meanChance,
    })),
  );
  const k = buhlmannStraub(accounts)?.k;
  if (typeof k !== 'number') return undefined;
  // The estimate is noisy. At this floor the book counts for one large claim, so one more cannot double the load.
  return Number(Math.max(k, outcomes.length / large).toPrecision(3));
}
