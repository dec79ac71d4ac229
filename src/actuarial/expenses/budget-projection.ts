// The Lloyd's method of the 1999 working party's appendix C.
import { groupBy } from '../../core/group-by.js';
import { sumOf } from '../../core/sum-of.js';
import { sharesOf, totalsBy } from './amounts.js';

export const CATEGORIES = ['claims', 'acquisition', 'operating', 'other'] as const;
export type Category = (typeof CATEGORIES)[number];

/** Part of the latest calendar year's expense. */
export interface Spend {
  type: string;
  /** The year of account. */
  origin: number;
  class?: string;
  category: Category;
  amount: number;
}

/** "Other" goes to the three named categories in proportion: its own origin's, or failing that everyone's. */
export function withoutOther(spends: readonly Spend[]): Spend[] {
  const named = spends.filter((spend) => spend.category !== 'other');
  const split = (own: Spend[]) =>
    sharesOf(
      totalsBy(
        own,
        (spend) => spend.category,
        (spend) => spend.amount,
      ),
    );
  const byOrigin = new Map(
    [...groupBy(named, (spend) => spend.origin)].map(([origin, own]) => [origin, split(own)]),
  );
  const overall = split(named);
  return spends.flatMap((spend) => {
    if (spend.category !== 'other') return spend;
    const own = byOrigin.get(spend.origin);
    return (own?.length ? own : overall).map(([category, share]) => ({
      ...spend,
      category,
      amount: spend.amount * share,
    }));
  });
}

export interface Decay {
  /** A year of account's share of the budget, over its own share a year before. */
  timeReduction: number;
  /** Its share, over the share that the year of account before had at the same age. */
  efficiency: number;
  /** The last development year that goes by the efficiency factor; later ones go by time reduction. */
  efficiencyUntil: number;
  /** The last development year with any cost. */
  tailYears: number;
}

/**
 * The share of each future year's budget that goes on handling an origin's claims. `shares` are those
 * of the calendar year `year`, by origin.
 */
function futureShares(shares: ReadonlyMap<number, number>, origin: number, year: number, decay: Decay) {
  const future: number[] = [];
  for (let ahead = 1; year + ahead - origin + 1 <= decay.tailYears; ahead++) {
    future.push(
      year + ahead - origin + 1 <= decay.efficiencyUntil
        ? (shares.get(origin - ahead) ?? 0) * decay.efficiency ** ahead
        : (future.at(-1) ?? shares.get(origin) ?? 0) * decay.timeReduction,
    );
  }
  return future;
}

interface FutureSpend {
  origin: number;
  class?: string;
  /** The calendar year. */
  year: number;
  amount: number;
}

/** Each type of cost in each class runs off by its own decay. `budget(1)` is the coming year's. */
export function projectBudget(
  spends: readonly Spend[],
  year: number,
  budget: (ahead: number) => number,
  decayOf: (type: string) => Decay,
): FutureSpend[] {
  const total = sumOf(spends, (spend) => spend.amount);
  const origins = [...new Set(spends.map((spend) => spend.origin))].filter((origin) => origin <= year);
  const handling = spends.filter((spend) => spend.category === 'claims');
  return [...groupBy(handling, (spend) => JSON.stringify([spend.type, spend.class])).values()].flatMap(
    (own) => {
      const shares = totalsBy(
        own,
        (spend) => spend.origin,
        (spend) => spend.amount / total,
      );
      return origins.flatMap((origin) =>
        futureShares(shares, origin, year, decayOf(own[0].type)).map((share, step) => ({
          origin,
          class: own[0].class,
          year: year + step + 1,
          amount: share * budget(step + 1),
        })),
      );
    },
  );
}
