import type { Exhibit } from '../../tables/exhibit.js';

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
