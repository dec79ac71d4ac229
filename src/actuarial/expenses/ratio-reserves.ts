// Reserves from a ratio of expense to some measure of claims.
import { ratioOf } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { develop, incrementalPattern, movement, type YearlyTriangle } from './run-off.js';

interface RatioYear {
  expense: number;
  /** Above nil. */
  base: number;
  weight: number;
}

export const averageRatio = (years: readonly RatioYear[], average: 'simple' | 'volume'): number =>
  average === 'simple'
    ? sumOf(years, ({ expense, base, weight }) => (weight * expense) / base) /
      sumOf(years, (year) => year.weight)
    : sumOf(years, ({ expense, weight }) => weight * expense) /
      sumOf(years, ({ base, weight }) => weight * base);

export interface ClaimReserves {
  caseReserve: number;
  ibnr: number;
}

/** Claims that are already open have had part of their handling. */
export const unhandledClaims = ({ caseReserve, ibnr }: ClaimReserves, caseShare: number): number =>
  ibnr + caseShare * caseReserve;

/** The movement on a diagonal, `back` years before the latest: on that year's own origin, and on the earlier ones. */
export function onDiagonal({ rows }: YearlyTriangle, back: number): { current: number; prior: number } {
  const moves = rows.flatMap((row) => (row.length > back ? movement(row, row.length - 1 - back) : []));
  return { current: moves[moves.length - 1], prior: sumOf(moves.slice(0, -1), (move) => move) };
}

/** The payments that the ultimates and the chain ladder's pattern expect on a diagonal. */
export function expectedOnDiagonal(paid: YearlyTriangle, ultimates: readonly number[], back: number): number {
  const pattern = incrementalPattern(develop(paid));
  return sumOf(paid.rows.entries(), ([at, row]) => ultimates[at] * (pattern[row.length - 1 - back] ?? 0));
}

/** Expense over claims paid in each development year, over the `latest` origins or all. Null where no claims were paid. */
export const ratiosByDevelopment = (
  expense: YearlyTriangle,
  paid: YearlyTriangle,
  latest = 0,
): (number | null)[] =>
  paid.rows[0].map((_, column) => {
    const moved = ({ rows }: YearlyTriangle) =>
      sumOf(rows.filter((row) => column < row.length).slice(-latest), (row) => movement(row, column));
    return moved(paid) > 0 ? ratioOf(moved(expense), moved(paid)) : null;
  });

/**
 * For each origin, the mean of the ratios over its future years, weighted by the payment pattern. An
 * origin with no pattern left takes the last ratio.
 */
export function futureRatios(paid: YearlyTriangle, ratios: readonly number[]): number[] {
  const pattern = incrementalPattern(develop(paid)).slice(0, -1);
  return paid.rows.map(({ length }) => {
    const ahead = [...pattern.entries()].slice(length);
    const share = sumOf(ahead, ([, part]) => part);
    return share > 0
      ? sumOf(ahead, ([column, part]) => part * ratios[column]) / share
      : ratios[ratios.length - 1];
  });
}
