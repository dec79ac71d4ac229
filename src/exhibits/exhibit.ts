import type { CellFormat } from '../core/format.js';

/** A titled table for a person: printed, exported as CSV, or shown in a report or the workbench. */
export interface Exhibit {
  title: string;
  columns: { label: string; format: CellFormat }[];
  /** Null is a figure that does not exist. */
  rows: (string | number | null)[][];
  total?: (string | number | null)[];
  notes?: string[];
}

export const rowsWithTotal = ({ rows, total }: Exhibit): Exhibit['rows'] => (total ? [...rows, total] : rows);
