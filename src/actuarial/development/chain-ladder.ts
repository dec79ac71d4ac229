import { sum } from 'simple-statistics';
import { ratioOf } from '../../core/ratio-of.js';
import { latestDiagonal, type Triangle } from './triangle.js';

/** One origin's move from an age to the next. */
export interface Link {
  from: number;
  to: number;
}

export interface FactorChoice {
  /** Default: volume. */
  average?: 'volume' | 'simple';
  /** Use only this many of the newest origins at each age. */
  latest?: number;
  excluded?: (row: number, column: number) => boolean;
  /** By column, a factor to use in place of the average. */
  selected?: readonly (number | undefined)[];
}

export interface ChainLadder {
  /** For each age but the last, the links that its average is of. */
  links: Link[][];
  /** Null where there is nothing to develop from. */
  averages: (number | null)[];
  /** The selected factor, else the average, else 1. */
  factors: number[];
  /** For each age, with the tail. */
  toUltimate: number[];
  origins: { origin: string; column: number; latest: number; toUltimate: number; ultimate: number }[];
}

export const volumeWeighted = (links: readonly Link[]): number | null =>
  ratioOf(sum(links.map((link) => link.to)), sum(links.map((link) => link.from)));

function simpleAverage(links: readonly Link[]): number | null {
  const ratios = links.filter((link) => link.from !== 0).map((link) => link.to / link.from);
  return ratioOf(sum(ratios), ratios.length);
}

function linksAt({ values }: Triangle, column: number, { latest, excluded }: FactorChoice): Link[] {
  return values
    .flatMap(({ [column]: from, [column + 1]: to }, row) =>
      from === null || to === null ? [] : { from, to, row },
    )
    .slice(latest ? -latest : 0)
    .filter(({ row }) => !excluded?.(row, column));
}

/** A zero is a value, not a gap, and falls are allowed. */
export function chainLadder(triangle: Triangle, choice: FactorChoice = {}, tail = 1): ChainLadder {
  const links = triangle.ages.slice(1).map((_, column) => linksAt(triangle, column, choice));
  const averages = links.map(choice.average === 'simple' ? simpleAverage : volumeWeighted);
  const factors = averages.map((average, column) => choice.selected?.[column] ?? average ?? 1);
  const toUltimate = factors.reduceRight((later, factor) => [factor * later[0], ...later], [tail]);
  const origins = latestDiagonal(triangle).map(({ column, value }, row) => ({
    origin: triangle.origins[row],
    column,
    latest: value,
    toUltimate: toUltimate[column],
    ultimate: value * toUltimate[column],
  }));
  return { links, averages, factors, toUltimate, origins };
}
