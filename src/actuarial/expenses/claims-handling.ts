import { groupBy } from '../../core/group-by.js';
import { ratioOf } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import { inYear, totalsBy } from './amounts.js';

export const EVENTS = ['report', 'finalise', 'open'] as const;
export type ClaimEvent = (typeof EVENTS)[number];
export type ByEvent<T = number> = Record<ClaimEvent, T>;

export const byEvent = <T>(value: (event: ClaimEvent) => T): ByEvent<T> => ({
  report: value('report'),
  finalise: value('finalise'),
  open: value('open'),
});

/** What happens to the claims of one development year, which counts from 1. */
export interface EventCounts {
  development: number;
  reported: number;
  finalised: number;
  /** The average number open. */
  open: number;
}

export interface FutureEvents extends EventCounts {
  /** From the valuation date, counting from 1. */
  year: number;
  origin?: string;
  /** Already inflated. */
  payments: number;
}

export const averageOpen = (openAtStart: number, reported: number, finalised: number): number =>
  openAtStart + (reported - finalised) / 2;

export const countOf = (counts: EventCounts, event: ClaimEvent): number =>
  ({ report: counts.reported, finalise: counts.finalised, open: counts.open })[event];

export interface HandlingBasis {
  /** The analysis year's expense, fixed costs included. */
  total: number;
  effort: ByEvent;
  counts: EventCounts[];
  /** Relative effort by development year. */
  effortByYear: ByEvent<number[]>;
  /** A yearly cost that events do not drive, and the share of it left in each future year. */
  fixed: { amount: number; steps: number[] };
  inflation: number;
  /** The years of inflation between the total and the valuation date. */
  costAge: number;
  discount: number;
  outstanding: FutureEvents[];
  premium: FutureEvents[];
}

/** The count of an event, weighted by the effort of its development year. */
export const workload = (effortByYear: ByEvent<number[]>, counts: EventCounts, event: ClaimEvent): number =>
  countOf(counts, event) * inYear(effortByYear[event], counts.development);

/** The cost of one event at a relative effort of 1. An event that takes effort must have happened. */
export const costPerEvent = (basis: HandlingBasis): ByEvent =>
  byEvent((event) => {
    const cost = (basis.total - basis.fixed.amount) * basis.effort[event];
    return cost === 0
      ? 0
      : cost / sumOf(basis.counts, (counts) => workload(basis.effortByYear, counts, event));
  });

/** Inflated and discounted, unless the name says otherwise. */
export interface Valuation {
  counts: ByEvent;
  byEvent: ByEvent;
  fixed: number;
  expense: number;
  payments: number;
  undiscountedPayments: number;
  loading: number | null;
}

export interface Liability extends Valuation {
  /** For each claim that is to be finalised. */
  expensePerClaim: number | null;
  paymentPerClaim: number | null;
  years: (Valuation & { year: number })[];
  origins: (Valuation & { origin: string })[];
}

/** Everything falls at mid-year. A year's fixed cost is shared by the work done in it, while there is any. */
export function valueLiability(basis: HandlingBasis, liability: 'outstanding' | 'premium'): Liability {
  const perEvent = costPerEvent(basis);
  const costOf = (row: FutureEvents, event: ClaimEvent) =>
    perEvent[event] * workload(basis.effortByYear, row, event);
  const workOf = (row: FutureEvents) => sumOf(EVENTS, (event) => costOf(row, event));
  const yearsWork = totalsBy([...basis.outstanding, ...basis.premium], (row) => row.year, workOf);
  const fixedOf = (row: FutureEvents) =>
    basis.fixed.amount *
    inYear(basis.fixed.steps, row.year) *
    (ratioOf(workOf(row), yearsWork.get(row.year)) ?? 0);
  const discounted = ({ year }: FutureEvents) => (1 + basis.discount) ** (0.5 - year);
  const valued = (row: FutureEvents) =>
    (1 + basis.inflation) ** (basis.costAge + row.year - 0.5) * discounted(row);

  function value(rows: readonly FutureEvents[]): Valuation {
    const expense = sumOf(rows, (row) => (workOf(row) + fixedOf(row)) * valued(row));
    const payments = sumOf(rows, (row) => row.payments * discounted(row));
    return {
      counts: byEvent((event) => sumOf(rows, (row) => countOf(row, event))),
      byEvent: byEvent((event) => sumOf(rows, (row) => costOf(row, event) * valued(row))),
      fixed: sumOf(rows, (row) => fixedOf(row) * valued(row)),
      expense,
      payments,
      undiscountedPayments: sumOf(rows, (row) => row.payments),
      loading: payments > 0 ? expense / payments : null,
    };
  }

  const rows = basis[liability];
  const whole = value(rows);
  return {
    ...whole,
    expensePerClaim: ratioOf(whole.expense, whole.counts.finalise),
    paymentPerClaim: ratioOf(whole.payments, whole.counts.finalise),
    years: [...groupBy(rows, (row) => row.year)]
      .sort(([a], [b]) => a - b)
      .map(([year, group]) => ({ year, ...value(group) })),
    origins: [...groupBy(rows, (row) => row.origin)].flatMap(([origin, group]) =>
      origin === undefined ? [] : { origin, ...value(group) },
    ),
  };
}
