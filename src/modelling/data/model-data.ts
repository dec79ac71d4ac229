import type { CompiledBook } from '../../book/compile/book.js';
import type { ColumnType } from '../../book/schema/assumptions.js';
import { sumOf } from '../../core/sum-of.js';
import type { LabelColumn } from '../../tables/table.js';

/** A factor's own values, before any grouping or banding. A blank has become what it stands for. */
export type FactorColumn = LabelColumn | Float64Array;

/** One entry a claim; with no claims file, one for each policy row that has any. */
export interface Claims {
  /** The policy row of each. */
  rows: Int32Array;
  /** 1 for a listed claim. */
  counts: Float64Array;
  /** As reported: neither capped, developed nor trended. */
  amounts: Float64Array;
  /** Days since 1970-01-01. */
  dates?: Float64Array;
  /** 1 for a claim that is still open. */
  open?: Int32Array;
}

export interface Place {
  level: string;
  latitude: number;
  longitude: number;
}

/** Policy rows and their claims. It holds nothing estimated from the rows, so a subset carries no information about the other rows. */
export interface ModelData {
  rowCount: number;
  /** Always positive, and before any peril's exposure base. */
  exposure: Float64Array;
  /** After `selectRows`, a column's `levels` may hold some that no row has. */
  account?: LabelColumn;
  period?: LabelColumn;
  /** For periods that are named by a date. */
  dateOrder?: 'dmy' | 'mdy';
  premium?: Float64Array;
  /** Each row's own terms. NaN is a blank. */
  excess?: Float64Array;
  limit?: Float64Array;
  /** The first and last day of each row's cover. */
  start?: Float64Array;
  end?: Float64Array;
  /** Derived factors too. */
  factors: Map<string, FactorColumn>;
  /** By factor and `levelKey`. Coordinates reveal nothing about claims, so a subset keeps them all. */
  places: Map<string, Map<string, Place>>;
  /** The book whose tariff the model takes. */
  tariffBook?: CompiledBook;
  /** By peril. */
  claims: Map<string, Claims>;
  /** Whether the claims are listed one by one. */
  listed: boolean;
  /** The policy file, all its columns, and a row's place in it. */
  file: string;
  headers: string[];
  /** Of the columns that its `derive` and `where` read. */
  types: Record<string, ColumnType>;
  place(row: number): string;
  /** These three describe the files as read, whatever was selected since. */
  reconciliation: Reconciliation;
  hashes: Record<string, string>;
  warnings: string[];
}

type Numbers = Float64Array | Int32Array;

export function pick<T extends Numbers>(values: T, rows: Int32Array): T {
  const picked = values instanceof Int32Array ? new Int32Array(rows.length) : new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++) picked[row] = values[rows[row]];
  return picked as T;
}

const pickLabels = ({ codes, levels }: LabelColumn, rows: Int32Array): LabelColumn => ({
  codes: pick(codes, rows),
  levels,
});

/** Compensated, so that millions of rows add up to what a spreadsheet shows. */
export function total(values: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (let row = 0; row < values.length; row++) {
    const next = sum + values[row];
    lost += Math.abs(sum) >= Math.abs(values[row]) ? sum - next + values[row] : values[row] - next + sum;
    sum = next;
  }
  return sum + lost;
}

/** The number of claims, over all perils. */
export const claimCountOf = (claims: ModelData['claims']): number =>
  sumOf(claims.values(), ({ counts }) => total(counts));

/** The total of `values` for each code. */
export function totalsBy(codes: ArrayLike<number>, codeCount: number, values: Float64Array): Float64Array {
  const totals = new Float64Array(codeCount);
  for (let row = 0; row < values.length; row++) if (values[row] !== 0) totals[codes[row]] += values[row];
  return totals;
}

export function rowsWhere(rowCount: number, keep: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(rowCount);
  let kept = 0;
  for (let row = 0; row < rowCount; row++) if (keep(row)) rows[kept++] = row;
  return kept === rowCount ? rows : rows.slice(0, kept);
}

export function selectClaims(claims: Claims, keep: (claim: number) => boolean): Claims {
  const kept = rowsWhere(claims.rows.length, keep);
  return {
    rows: pick(claims.rows, kept),
    counts: pick(claims.counts, kept),
    amounts: pick(claims.amounts, kept),
    dates: claims.dates && pick(claims.dates, kept),
    open: claims.open && pick(claims.open, kept),
  };
}

/** The rows that `keep` accepts, in order, with their claims. */
export function selectRows(data: ModelData, keep: (row: number) => boolean): ModelData {
  const rows = rowsWhere(data.rowCount, keep);
  if (rows.length === data.rowCount) return data;
  const newRow = new Int32Array(data.rowCount).fill(-1);
  rows.forEach((row, position) => (newRow[row] = position));
  const renumber = (claims: Claims): Claims => {
    const kept = selectClaims(claims, (claim) => newRow[claims.rows[claim]] >= 0);
    return { ...kept, rows: pick(newRow, kept.rows) };
  };
  return {
    ...data,
    rowCount: rows.length,
    exposure: pick(data.exposure, rows),
    account: data.account && pickLabels(data.account, rows),
    period: data.period && pickLabels(data.period, rows),
    premium: data.premium && pick(data.premium, rows),
    excess: data.excess && pick(data.excess, rows),
    limit: data.limit && pick(data.limit, rows),
    start: data.start && pick(data.start, rows),
    end: data.end && pick(data.end, rows),
    factors: new Map(
      [...data.factors].map(([name, column]) => [
        name,
        column instanceof Float64Array ? pick(column, rows) : pickLabels(column, rows),
      ]),
    ),
    claims: new Map([...data.claims].map(([peril, claims]) => [peril, renumber(claims)])),
    place: (row) => data.place(rows[row]),
  };
}

export interface Totals {
  rows: number;
  exposure: number;
  claimCount: number;
  claimAmount: number;
}

/** The totals at the top level are those used: what was read, less all that was left out. */
export interface Reconciliation extends Totals {
  /** Claims that join no policy; they are among `leftOut` too. */
  unmatchedClaims: number;
  unmatchedAmount: number;
  read: Totals;
  leftOut: (Totals & { reason: string })[];
}

/** A row's own excess or limit, or `blank` where it has none. */
export const termAt = (column: Float64Array | undefined, row: number, blank: number): number =>
  column === undefined || Number.isNaN(column[row]) ? blank : column[row];
