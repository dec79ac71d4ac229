import { sum } from 'simple-statistics';
import { volumeWeighted, type ChainLadder, type Link } from './chain-ladder.js';

interface MackErrors {
  /** Null where an age that the origin has yet to pass has no variance. */
  origins: (number | null)[];
  total: number | null;
}

/** Variance is in proportion to volume, so a link from nothing or less says nothing of it. */
function observedVariance(links: readonly Link[]): number | null {
  const factor = volumeWeighted(links);
  const positive = links.filter((link) => link.from > 0);
  if (factor === null || positive.length < 2) return null;
  return sum(positive.map(({ from, to }) => (to - factor * from) ** 2 / from)) / (positive.length - 1);
}

/** Mack's rule for the last variance, applied wherever there are too few links. */
function variances(links: readonly Link[][]): (number | null)[] {
  const found: (number | null)[] = [];
  for (const column of links) {
    const [before, last] = [found.at(-2) ?? null, found.at(-1) ?? null];
    const extended =
      before === null || last === null ? null : before && Math.min(last ** 2 / before, before, last);
    found.push(observedVariance(column) ?? extended);
  }
  return found;
}

/** Mack's (1993) standard errors of the ultimates, by recursion. A tail scales them, and adds none of its own. */
export function mackErrors({ links, factors, toUltimate, origins }: ChainLadder): MackErrors {
  const variance = variances(links);
  const volumes = links.map((column) => Math.abs(sum(column.map((link) => link.from))));

  // Origins share the error in each factor, so a group's is that of their sum.
  function errorOf(group: ChainLadder['origins']): number | null {
    let projected: number[] = [];
    let squared = 0;
    for (const [column, factor] of factors.entries()) {
      projected.push(...group.filter((origin) => origin.column === column).map((origin) => origin.latest));
      const size = sum(projected.map(Math.abs));
      const unit = variance[column];
      if (size === 0) continue;
      if (unit === null || volumes[column] === 0) return null;
      squared += unit * (size + sum(projected) ** 2 / volumes[column]) * toUltimate[column + 1] ** 2;
      projected = projected.map((value) => value * factor);
    }
    return Math.sqrt(squared);
  }

  return { origins: origins.map((origin) => errorOf([origin])), total: errorOf(origins) };
}
