// Yearly triangles with no gaps: a row for each origin, oldest first, that stops at the latest diagonal.
import { ratioOf } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { chainLadder, type ChainLadder, type FactorChoice } from '../development/chain-ladder.js';

export interface YearlyTriangle {
  origins: string[];
  /** Cumulative, from development year 1. */
  rows: number[][];
}

export const toDate = (row: readonly number[]): number => row[row.length - 1] ?? 0;

/** The movement in a development year, given as its column. */
export const movement = (row: readonly number[], column: number): number =>
  row[column] - (row[column - 1] ?? 0);

/** The triangle as it stood a year before. */
export function yearEarlier({ origins, rows }: YearlyTriangle): YearlyTriangle {
  const earlier = rows.map((row) => row.slice(0, -1)).filter((row) => row.length > 0);
  return { origins: origins.slice(0, earlier.length), rows: earlier };
}

export function develop(
  { origins, rows }: YearlyTriangle,
  choice?: FactorChoice,
  tail?: number,
): ChainLadder {
  const ages = rows[0].map((_, column) => column + 1);
  const values = rows.map((row) => ages.map((_, column) => row[column] ?? null));
  return chainLadder({ origins, ages, values }, choice, tail);
}

/** The share of the ultimate that falls in each development year, and last of all in the tail. */
export function incrementalPattern({ toUltimate }: ChainLadder): number[] {
  const developed = [...toUltimate.map((factor) => 1 / factor), 1];
  return developed.map((_, column) => movement(developed, column));
}

export interface CountYear {
  development: number;
  openAtStart: number;
  reported: number;
  finalised: number;
}

/** An origin's counts in a development year that has been observed. */
export const countsAt = (reported: number[], finalised: number[], column: number): CountYear => ({
  development: column + 1,
  openAtStart: (reported[column - 1] ?? 0) - (finalised[column - 1] ?? 0),
  reported: movement(reported, column),
  finalised: movement(finalised, column),
});

interface CountProjection {
  /** For each origin. */
  ultimates: number[];
  /** For each origin, the years still to come. */
  origins: CountYear[][];
  /** The whole life of a new origin year with this many claims. */
  newYear(claims: number): CountYear[];
}

/**
 * Reports follow the chain ladder. Each development year finalises the share of the claims in hand
 * (open at its start, or reported in it) that it has in the past. Those still open after the
 * triangle's last age close evenly over `tailYears`.
 */
export function projectCounts(
  reported: YearlyTriangle,
  finalised: YearlyTriangle,
  tailYears: number,
): CountProjection {
  const ladder = develop(reported);
  const pattern = incrementalPattern(ladder);
  const rates = reported.rows[0].map((_, column) => {
    const seen = reported.rows.flatMap((row, at) =>
      column < row.length ? countsAt(row, finalised.rows[at], column) : [],
    );
    const inHand = sumOf(seen, (year) => year.openAtStart + year.reported);
    return (
      ratioOf(
        sumOf(seen, (year) => year.finalised),
        inHand,
      ) ?? 1
    );
  });
  const tail = Array.from({ length: tailYears }, (_, year) => 1 / (tailYears - year));

  function runOff(ultimate: number, from: number, openNow: number): CountYear[] {
    let open = openNow;
    return [...rates, ...tail].slice(from).map((rate, step) => {
      const column = from + step;
      const year = {
        development: column + 1,
        openAtStart: open,
        reported: ultimate * (pattern[column] ?? 0),
      };
      const closed = rate * (open + year.reported);
      open += year.reported - closed;
      return { ...year, finalised: closed };
    });
  }

  const ultimates = ladder.origins.map((origin) => origin.ultimate);
  return {
    ultimates,
    origins: reported.rows.map((row, at) =>
      runOff(ultimates[at], row.length, toDate(row) - toDate(finalised.rows[at])),
    ),
    newYear: (claims) => runOff(claims, 0, 0),
  };
}
