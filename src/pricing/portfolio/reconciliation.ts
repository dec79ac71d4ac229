// Compares each policy's premium with the one that another system gave it.
import { toMajor, toMoney } from '../../actuarial/money.js';
import { counted, formatCell } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { policyName, type RatedPolicy } from './rate.js';

export interface ReconcileOptions {
  /** The column of the other system's premiums, and the figure of ours that it should equal. */
  column: string;
  figure: 'quoted' | 'payable';
  /** The largest difference that still agrees. */
  tolerance: number;
}

export interface Difference {
  policy: string;
  /** Null where the cell is blank, or the policy could not be priced. */
  old: number | null;
  premium: number | null;
  difference: number | null;
  reason?: string;
}

export interface Reconciled extends ReconcileOptions {
  agreed: number;
  /** A policy that has no premium on either side is one of these. */
  differenceCount: number;
  /** Ours less theirs, over the policies that have both. */
  totalDifference: number;
  /** The largest, and the first few that could not be compared. */
  differences: Difference[];
}

const MOST_LISTED = 20;

/** What has been found in some policies, as plain data. The total is in minor units. */
export interface Tally {
  agreed: number;
  differenceCount: number;
  total: number;
  largest: Difference[];
  uncompared: Difference[];
}

const size = ({ difference }: Difference) => Math.abs(difference!);
const largestOf = (differences: Difference[]) =>
  differences.sort((a, b) => size(b) - size(a)).slice(0, MOST_LISTED);

export class Reconciliation {
  readonly tally: Tally = { agreed: 0, differenceCount: 0, total: 0, largest: [], uncompared: [] };

  constructor(
    private readonly options: ReconcileOptions,
    private readonly digits: number,
  ) {}

  compare({ quote, charged }: RatedPolicy): Omit<Difference, 'policy'> {
    const { digits } = this;
    const premium = quote?.premium[this.options.figure] ?? null;
    if (charged === undefined) return { old: null, premium, difference: null };
    const old = toMoney(charged, digits);
    return {
      old: toMajor(old, digits),
      premium,
      difference: premium === null ? null : toMajor(toMoney(premium, digits) - old, digits),
    };
  }

  add(policies: RatedPolicy[]): void {
    const { tally } = this;
    for (const policy of policies) {
      const found = this.compare(policy);
      tally.total += toMoney(found.difference ?? 0, this.digits);
      if (found.difference !== null && Math.abs(found.difference) <= this.options.tolerance) {
        tally.agreed++;
        continue;
      }
      tally.differenceCount++;
      if (found.difference !== null) tally.largest.push({ policy: policyName(policy), ...found });
      else if (tally.uncompared.length < MOST_LISTED)
        tally.uncompared.push({
          policy: policyName(policy),
          ...found,
          reason: policy.reason ?? `${this.options.column} is blank.`,
        });
    }
    tally.largest = largestOf(tally.largest);
  }

  /** Adds what was found in the policies that come next. */
  merge(next: Tally): void {
    const { tally } = this;
    tally.agreed += next.agreed;
    tally.differenceCount += next.differenceCount;
    tally.total += next.total;
    tally.largest = largestOf([...tally.largest, ...next.largest]);
    tally.uncompared = [...tally.uncompared, ...next.uncompared].slice(0, MOST_LISTED);
  }

  result(): Reconciled {
    const { agreed, differenceCount, total, largest, uncompared } = this.tally;
    return {
      ...this.options,
      agreed,
      differenceCount,
      totalDifference: toMajor(total, this.digits),
      differences: [...largest, ...uncompared],
    };
  }
}

export function reconciliationVerdict({
  column,
  agreed,
  differenceCount,
  tolerance,
  totalDifference,
}: Reconciled): string {
  const within = tolerance > 0 ? `, to within ${tolerance}` : '';
  if (differenceCount === 0)
    return `Every premium agrees with ${column}${within}: ${counted(agreed, 'policy', 'policies')}.`;
  return `Of ${counted(agreed + differenceCount, 'policy', 'policies')}, ${counted(differenceCount, 'does', 'do')} not agree with ${column}${within}. In all, the book gives ${formatCell(Math.abs(totalDifference), 'money')} ${totalDifference < 0 ? 'less' : 'more'}.`;
}

export const differencesFromOld = ({ column, differences, differenceCount }: Reconciled): Exhibit => ({
  title: `Differences from ${column}`,
  columns: [
    { label: 'Policy', format: 'text' },
    ...[column, 'This book', 'Difference'].map((label) => ({ label, format: 'money' as const })),
    { label: 'Reason', format: 'text' },
  ],
  rows: differences.map(({ policy, old, premium, difference, reason }) => [
    policy,
    old,
    premium,
    difference,
    reason ?? null,
  ]),
  notes:
    differenceCount > differences.length
      ? [`These are ${differences.length} of ${differenceCount}. The output file has them all.`]
      : [],
});
