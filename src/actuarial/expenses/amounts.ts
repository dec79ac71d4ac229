import { sumOf } from '../../statistics/sum-of.js';

/** The items under each key, in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, key: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return groups;
}

export const totalsBy = <T, K>(items: Iterable<T>, key: (item: T) => K, amount: (item: T) => number) =>
  new Map([...groupBy(items, key)].map(([name, group]) => [name, sumOf(group, amount)]));

/** Weights as shares of their sum, without those that are nil. */
export function sharesOf<K>(weights: Iterable<readonly [K, number]>): [K, number][] {
  const used = [...weights].filter(([, weight]) => weight !== 0);
  const total = sumOf(used, ([, weight]) => weight);
  return used.map(([key, weight]) => [key, weight / total]);
}

/** Null where there is nothing to divide by. */
export const ratioOf = (amount: number, base: number | null | undefined): number | null =>
  base ? amount / base : null;

/** The entry of a list for year 1, 2, 3…; the last one goes on. */
export const inYear = (values: readonly number[], year: number): number =>
  values[Math.min(year, values.length) - 1];
