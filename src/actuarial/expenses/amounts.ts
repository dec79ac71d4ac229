import { groupBy } from '../../core/group-by.js';
import { sumOf } from '../../core/sum-of.js';

export const totalsBy = <T, K>(items: Iterable<T>, key: (item: T) => K, amount: (item: T) => number) =>
  new Map([...groupBy(items, key)].map(([name, group]) => [name, sumOf(group, amount)]));

/** Weights as shares of their sum, without those that are nil. */
export function sharesOf<K>(weights: Iterable<readonly [K, number]>): [K, number][] {
  const used = [...weights].filter(([, weight]) => weight !== 0);
  const total = sumOf(used, ([, weight]) => weight);
  return used.map(([key, weight]) => [key, weight / total]);
}

/** The entry of a list for year 1, 2, 3…; the last one goes on. */
export const inYear = (values: readonly number[], year: number): number =>
  values[Math.min(year, values.length) - 1];
