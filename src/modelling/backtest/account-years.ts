import type { Span } from '../../actuarial/periods.js';
import { yearEnd } from '../../core/calendar.js';
import type { ModelData } from '../data/model-data.js';
import type { PaidClaim } from './paid.js';
import { nominalYear, type Period } from './periods.js';

/** A listed claim, or all those of one policy row. */
interface ClaimEntry extends PaidClaim {
  peril: string;
}

/** An account in one period. */
export interface AccountYear extends Span {
  /** Among the periods; 0 where the data has none. */
  position: number;
  rows: number[];
  exposure: number;
  claims: ClaimEntry[];
}

export interface Account {
  name: string;
  /** Earliest first. */
  years: AccountYear[];
}

/** Gives the members of each code, without an array for each. */
function indexBy(codes: Int32Array, codeCount: number): (code: number) => number[] {
  const first = new Int32Array(codeCount).fill(-1);
  const next = new Int32Array(codes.length);
  for (let member = codes.length - 1; member >= 0; member--) {
    next[member] = first[codes[member]];
    first[codes[member]] = member;
  }
  return (code) => {
    const members = [];
    for (let member = first[code]; member >= 0; member = next[member]) members.push(member);
    return members;
  };
}

/** Each row's account. Without an account column, each row is one. */
export const accountCodes = ({ account, rowCount }: ModelData): Int32Array =>
  account?.codes ?? Int32Array.from({ length: rowCount }, (_, row) => row);

/** The accounts that have rows, one at a time. */
export function* accountsOf(data: ModelData, periods: readonly Period[]): Generator<Account> {
  const count = data.account?.levels.length ?? data.rowCount;
  const rowsOf = indexBy(accountCodes(data), count);
  const positions = new Map(periods.map(({ code }, position) => [code, position]));
  const perils = [...data.claims].map(([peril, claims]) => ({
    peril,
    claims,
    on: indexBy(claims.rows, data.rowCount),
  }));
  for (let code = 0; code < count; code++) {
    const byPosition = new Map<number, AccountYear>();
    for (const row of rowsOf(code)) {
      const position = data.period ? positions.get(data.period.codes[row])! : 0;
      const { start, end } = periods[position] ?? UNDATED;
      const year = byPosition.get(position) ?? { position, start, end, rows: [], exposure: 0, claims: [] };
      byPosition.set(position, year);
      year.rows.push(row);
      year.exposure += data.exposure[row];
      for (const { peril, claims, on } of perils) {
        for (const claim of on(row))
          year.claims.push({ peril, row, count: claims.counts[claim], amount: claims.amounts[claim] });
      }
    }
    const years = [...byPosition.values()].sort((a, b) => a.position - b.position);
    if (years.length === 0) continue;
    if (data.start) dateByCover(years, data);
    yield { name: data.account?.levels[code] ?? data.place(code), years };
  }
}

const UNDATED = nominalYear(0);

export const coverOf = ({ start, end }: ModelData, row: number): Span | undefined =>
  start && { start: start[row], end: end?.[row] ?? yearEnd(start[row]) };

/** An account that renews in October has years that run from October, provided that they come in order. */
function dateByCover(years: AccountYear[], data: ModelData): void {
  const spans = years.map(({ rows }) =>
    rows
      .map((row) => coverOf(data, row)!)
      .reduce((all, cover) => ({
        start: Math.min(all.start, cover.start),
        end: Math.max(all.end, cover.end),
      })),
  );
  if (spans.some(({ start }, at) => start <= spans[at - 1]?.start)) return;
  spans.forEach(({ start, end }, at) => {
    years[at].start = start;
    years[at].end = Math.min(end, (spans[at + 1]?.start ?? Infinity) - 1);
  });
}
