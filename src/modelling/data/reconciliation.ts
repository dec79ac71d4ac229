import type { Exhibit } from '../../exhibits/exhibit.js';
import { total, type Claims, type ModelData, type Reconciliation, type Totals } from './model-data.js';

const NOTHING: Totals = { rows: 0, exposure: 0, claimCount: 0, claimAmount: 0 };

const withClaims = (totals: Totals, { counts, amounts }: Claims): Totals => ({
  ...totals,
  claimCount: totals.claimCount + total(counts),
  claimAmount: totals.claimAmount + total(amounts),
});

/** Of a column in which a blank is nothing. */
export const totalOfFilled = (values: Float64Array): number => total(values.map((value) => value || 0));

/** Keeps account of what is read and left out while the files are loaded. */
export class Reconciler {
  readonly warnings: string[] = [];
  private read: Totals;
  private unmatched = NOTHING;
  private readonly leftOut = new Map<string, Totals>();

  constructor(exposure: Float64Array) {
    this.read = { ...NOTHING, rows: exposure.length, exposure: total(exposure) };
  }

  readClaims(claims: Claims): void {
    this.read = withClaims(this.read, claims);
  }

  leaveOutRows(reason: string, rows: number): void {
    if (rows > 0) this.leftOut.set(reason, { ...NOTHING, rows });
  }

  /** Counts rows or claims that `where` excluded, both as read and as left out. */
  excludeAtSource(reason: string, part: Partial<Totals>): void {
    const totals = { ...NOTHING, ...part };
    const add = (to: Totals) => ({
      rows: to.rows + totals.rows,
      exposure: to.exposure + totals.exposure,
      claimCount: to.claimCount + totals.claimCount,
      claimAmount: to.claimAmount + totals.claimAmount,
    });
    this.read = add(this.read);
    this.leftOut.set(reason, add(this.leftOut.get(reason) ?? NOTHING));
  }

  leaveOutClaims(reason: string, claims: Claims, kind?: 'unmatched'): Totals {
    if (claims.rows.length > 0)
      this.leftOut.set(reason, withClaims(this.leftOut.get(reason) ?? NOTHING, claims));
    if (kind) this.unmatched = withClaims(this.unmatched, claims);
    return withClaims(NOTHING, claims);
  }

  /** What is used is counted afresh from the data, so that the figures are a check and not a remainder. */
  close({ rowCount, exposure, claims }: Pick<ModelData, 'rowCount' | 'exposure' | 'claims'>): Reconciliation {
    return {
      ...[...claims.values()].reduce(withClaims, { ...NOTHING, rows: rowCount, exposure: total(exposure) }),
      unmatchedClaims: this.unmatched.claimCount,
      unmatchedAmount: this.unmatched.claimAmount,
      read: this.read,
      leftOut: [...this.leftOut].map(([reason, totals]) => ({ reason, ...totals })),
    };
  }
}

const cells = ({ rows, exposure, claimCount, claimAmount }: Totals) => [
  rows,
  exposure,
  claimCount,
  claimAmount,
];

export const reconciliationExhibit = (data: Reconciliation): Exhibit => ({
  title: 'Data',
  columns: [
    { label: '', format: 'text' },
    { label: 'Rows', format: 'integer' },
    { label: 'Exposure', format: 'number' },
    { label: 'Claims', format: 'integer' },
    { label: 'Amount', format: 'money' },
  ],
  rows: [
    ['Read', ...cells(data.read)],
    ...data.leftOut.map((part) => [`Left out: ${part.reason}`, ...cells(part)]),
  ],
  total: ['Used', ...cells(data)],
});
