export type CellFormat = 'text' | 'integer' | 'number' | 'money' | 'percent' | 'factor';

/** A titled table for a person: printed, exported as CSV, or shown in a report or the workbench. */
export interface Exhibit {
  title: string;
  columns: { label: string; format: CellFormat }[];
  /** Null is a figure that does not exist. */
  rows: (string | number | null)[][];
  total?: (string | number | null)[];
  notes?: string[];
}
