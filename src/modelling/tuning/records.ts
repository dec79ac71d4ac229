import type { ModelData } from '../data/model-data.js';
import type { FitResult } from '../fit/fit-result.js';
import type { ImpliedClaims } from './implied-frequency.js';
import type { AccountRecord, AccountPeriod } from './textbook.js';

/** Beyond this many rows, constants come from a sample of the accounts: more would not move them. */
const MOST_ROWS = 200_000;

export const samplingStride = ({ rowCount }: ModelData): number => Math.ceil(rowCount / MOST_ROWS);

/**
 * The fitted claims of these perils, by account; without accounts, by row. Where the data
 * has only one period, each row counts as a period.
 */
export function accountRecords(
  fit: FitResult,
  perils: string[],
  stride: number,
  byPeriod: boolean,
  implied: Map<string, ImpliedClaims>,
): AccountRecord[] {
  const accounts = new Map<
    string | number,
    { periods: Map<string | number, AccountPeriod>; claims: AccountRecord['claims'] }
  >();
  for (const peril of perils) {
    const { data, frequency, purePremium, claims, ...rows } = fit.details.get(peril)!;
    const expectedCount = new Float64Array(data.rowCount);
    const { scale, exponent } = implied.get(peril) ?? { scale: 1, exponent: 1 };
    const { rows: observed, rates, weights } = frequency ?? purePremium!;
    observed.forEach((row, at) => (expectedCount[row] = scale * rates[row] ** exponent * weights[at]));
    // Perils cover different rows, so a row is known by its place in the file.
    const accountOf = (row: number) => data.account?.codes[row] ?? data.place(row);
    for (let row = 0; row < data.rowCount; row++) {
      if ((data.account?.codes[row] ?? row) % stride > 0) continue;
      const account = accounts.get(accountOf(row)) ?? {
        periods: new Map<string | number, AccountPeriod>(),
        claims: [],
      };
      const key = byPeriod ? data.period!.codes[row] : data.place(row);
      const period = account.periods.get(key) ?? {
        claimCount: 0,
        cappedCost: 0,
        expectedCount: 0,
        expectedCost: 0,
      };
      accounts.set(accountOf(row), account);
      account.periods.set(key, period);
      period.claimCount += rows.claimCount[row];
      period.cappedCost += rows.cappedCost[row];
      period.expectedCount += expectedCount[row];
      period.expectedCost += rows.expectedCost[row];
    }
    const capped = rows.actualIn(-Infinity, fit.perils[peril].cap ?? Infinity);
    claims.rows.forEach((row, claim) => {
      const count = claims.counts[claim];
      // Under an excess above the cap, a claim says nothing of capped severity.
      if (count === 0 || rows.expectedCost[row] === 0) return;
      const bookCost = (count * rows.expectedCost[row]) / expectedCount[row];
      const ratio = capped[claim] / bookCost;
      accounts.get(accountOf(row))?.claims.push({ ratio, weight: data.listed ? 1 : count });
    });
  }
  return [...accounts.values()].map(({ periods, claims }) => ({ periods: [...periods.values()], claims }));
}
