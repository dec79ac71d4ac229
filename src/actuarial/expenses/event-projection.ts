import { sum } from 'simple-statistics';
import { sumOf } from '../../core/sum-of.js';
import { averageOpen, type EventCounts, type FutureEvents } from './claims-handling.js';
import {
  countsAt,
  develop,
  incrementalPattern,
  movement,
  projectCounts,
  type CountYear,
  type YearlyTriangle,
} from './run-off.js';

interface ClaimTriangles {
  reported: YearlyTriangle;
  finalised: YearlyTriangle;
  paid: YearlyTriangle;
}

interface EventAssumptions {
  tailYears: number;
  /** Payments after the last age, as a factor; they fall evenly over the tail years. */
  paidTail: number;
  claimsInflation: number;
  /** The coming year's claims. Default: the latest origin's ultimate count. */
  claims?: number;
  /** Their average cost. Default: that of all origins, inflated to the coming year. */
  averageCost?: number;
}

export interface ProjectedEvents {
  /** The latest diagonal. */
  counts: EventCounts[];
  paid: number;
  outstanding: FutureEvents[];
  premium: FutureEvents[];
}

export const eventCounts = ({ openAtStart, ...year }: CountYear): EventCounts => ({
  ...year,
  open: averageOpen(openAtStart, year.reported, year.finalised),
});

/** Payments follow the chain ladder, which carries past inflation forward. */
export function projectEvents(
  { reported, finalised, paid }: ClaimTriangles,
  { tailYears, paidTail, claimsInflation, ...coming }: EventAssumptions,
): ProjectedEvents {
  const counts = projectCounts(reported, finalised, tailYears);
  const ladder = develop(paid, {}, paidTail);
  const pattern = incrementalPattern(ladder);
  const lastAge = pattern.length - 1;
  const paidIn = (development: number) =>
    development <= lastAge ? pattern[development - 1] : pattern[lastAge] / tailYears;
  const future = (years: CountYear[], ultimate: number): FutureEvents[] =>
    years
      .map((year, step) => ({
        ...eventCounts(year),
        year: step + 1,
        payments: ultimate * paidIn(year.development),
      }))
      .filter((row) => row.reported !== 0 || row.finalised !== 0 || row.open !== 0 || row.payments !== 0);

  const claims = coming.claims ?? counts.ultimates[counts.ultimates.length - 1];
  const atComingPrices = ladder.origins.map(
    ({ ultimate, column }) => ultimate * (1 + claimsInflation) ** (column + 1),
  );
  const averageCost = coming.averageCost ?? sum(atComingPrices) / sum(counts.ultimates);
  return {
    counts: reported.rows.map((row, at) => eventCounts(countsAt(row, finalised.rows[at], row.length - 1))),
    paid: sumOf(paid.rows, (row) => movement(row, row.length - 1)),
    outstanding: ladder.origins.flatMap(({ origin, ultimate }, at) =>
      future(counts.origins[at], ultimate).map((row) => ({ ...row, origin })),
    ),
    premium: future(counts.newYear(claims), claims * averageCost),
  };
}
