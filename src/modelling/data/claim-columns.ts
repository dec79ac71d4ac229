// Claims given as columns of the policy file.
import { counted } from '../../core/format.js';
import {
  addedUp,
  amountRequests,
  refuseNegativeCosts,
  type ReverseSigns,
} from '../../intake/claim-amounts.js';
import type { ColumnRequest, Table } from '../../tables/table.js';
import { declaredPerils } from '../model-parts.js';
import type { Model } from '../model.js';
import type { ClaimGroup } from './allot-claims.js';
import { pick, rowsWhere, type Claims, type Totals } from './model-data.js';
import { totalOfFilled, type Reconciler } from './reconciliation.js';
import { refuseRows } from './row-faults.js';
import { columnIfNamed } from './sources.js';

interface ColumnPair {
  count?: string;
  /** Omitted: counts alone, and each claim is taken to cost 1. */
  amount?: string;
  perils: string[];
}

function columnPairs(model: Model): ColumnPair[] {
  const pairs: ColumnPair[] = [];
  for (const { name, keys } of declaredPerils(model)) {
    const { claimCount: count, claimAmount: amount } = { ...model.policies, ...keys };
    const shared = pairs.find((pair) => (pair.amount ?? pair.count) === (amount ?? count));
    if (shared) shared.perils.push(name);
    else if ((amount ?? count) !== undefined) pairs.push({ count, amount, perils: [name] });
  }
  return pairs;
}

export function claimColumnRequests(model: Model): ColumnRequest[] {
  const pairs = columnPairs(model);
  return [
    ...pairs.flatMap(({ count }) => columnIfNamed(count, 'number', { allowBlank: true })),
    ...amountRequests(
      pairs.flatMap(({ amount }) => amount ?? []),
      model.policies.reverseSigns,
    ),
  ];
}

export const readClaimColumns = (model: Model, policies: Table, reconciler: Reconciler): ClaimGroup[] =>
  columnPairs(model).map((pair, at, pairs) => {
    const other = pairs.slice(0, at).find(({ count }) => count !== undefined && count === pair.count);
    if (other) {
      reconciler.warnings.push(
        `${pair.count} counts the claims of both ${other.perils[0]} and ${pair.perils[0]}, so each claim is ` +
          'counted twice. Give each peril its own `claimCount`.',
      );
    }
    const claims = claimsIn(policies, pair, model.policies.reverseSigns, reconciler.warnings);
    reconciler.readClaims(claims);
    return { perils: pair.perils, claims };
  });

const costsIn = (policies: Table, { count, amount }: ColumnPair, reverseSigns: ReverseSigns) =>
  amount !== undefined && reverseSigns
    ? addedUp(policies, [amount], reverseSigns)
    : policies.numbers(amount ?? count!);

/** Of rows that take no part, and so are not checked. */
export function claimTotalsIn(model: Model, rows: Table): Pick<Totals, 'claimCount' | 'claimAmount'> {
  const totals = { claimCount: 0, claimAmount: 0 };
  for (const pair of columnPairs(model)) {
    const costs = costsIn(rows, pair, model.policies.reverseSigns);
    totals.claimCount += totalOfFilled(
      pair.count ? rows.numbers(pair.count) : costs.map((cost) => cost && 1),
    );
    totals.claimAmount += totalOfFilled(costs);
  }
  return totals;
}

function claimsIn(policies: Table, pair: ColumnPair, reverseSigns: ReverseSigns, warnings: string[]): Claims {
  const { count, amount = count! } = pair;
  const amounts = costsIn(policies, pair, reverseSigns);
  if (pair.amount !== undefined) refuseNegativeCosts(policies, [amount], amounts, reverseSigns);
  // With no counts, a row with any cost stands for one claim.
  const counts = count ? policies.numbers(count) : amounts.map((cost) => cost && 1);
  refuseRows(
    policies,
    count ?? amount,
    (row) => counts[row] < 0 || (Boolean(amounts[row]) && !counts[row]),
    (row) =>
      counts[row] < 0
        ? `There cannot be ${counts[row]} claims. Correct the count.`
        : `There are no claims, but ${amount} is ${amounts[row]}. Give their number, or make it 0.`,
  );
  refuseRows(
    policies,
    amount,
    (row) => counts[row] > 0 && Number.isNaN(amounts[row]),
    (row) => `The cost of ${counted(counts[row], 'claim')} is blank. Write 0 for nil claims.`,
  );
  const blanks = rowsWhere(policies.rowCount, (row) => Number.isNaN(counts[row]));
  if (blanks.length > 0) {
    warnings.push(
      `${count ?? amount} is blank on ${counted(blanks.length, 'row')} of ${policies.file}, first at ` +
        `${policies.place(blanks[0])}. A blank is taken as no claims.`,
    );
  }
  const rows = rowsWhere(policies.rowCount, (row) => counts[row] > 0);
  return { rows, counts: pick(counts, rows), amounts: pick(amounts, rows) };
}
