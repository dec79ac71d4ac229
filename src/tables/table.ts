import { Type, type Static } from '@sinclair/typebox';
import type { Fault } from '../core/errors.js';
import { OneOf, Strict, Text } from '../core/schema/types.js';

/** The keys that settle how a file is read. Spread them into any schema that names a table. */
export const tableSourceKeys = {
  file: Text('A CSV, TSV, gzip, xlsx or Parquet file, relative to this one.'),
  sheet: Type.Optional(Text('The sheet of a workbook.')),
  decimal: Type.Optional(
    OneOf(['.', ','], { description: 'The decimal mark. Omitted: told from the file.' }),
  ),
  dateOrder: Type.Optional(
    OneOf(['dmy', 'mdy'], { description: 'Day first or month first. Omitted: told from the file.' }),
  ),
  encoding: Type.Optional(Text('For text that is not Unicode or Windows-1252, such as windows-1250.')),
  totalsRow: Type.Optional(
    Type.Boolean({ description: 'Whether the last row holds totals. Omitted: told from the file.' }),
  ),
};

export const TableSource = Strict(tableSourceKeys);
export type TableSource = Static<typeof TableSource>;

/** A column is typed by what its reader asks for, never by what it looks like. */
export interface ColumnRequest {
  name: string;
  type: 'label' | 'number' | 'date';
  /** Blank cells are faults unless allowed. */
  allowBlank?: boolean;
  /** The file need not have this column. */
  optional?: boolean;
  /** For ratios, which have no thousands separators: 1.234 and 1,234 are both a little over one. */
  ungrouped?: boolean;
  /** A lone dash is zero among amounts. For an age, or a triangle's future, it is a blank. */
  dashIsBlank?: boolean;
}

export interface LabelColumn {
  /** Indexes into `levels`; -1 is blank. */
  codes: Int32Array;
  levels: string[];
}

/** A column of policy numbers can be joined through `find` without making a string of each. */
export interface IndexedLabels extends LabelColumn {
  levelCount: number;
  /** The code of a label, however it is cased or spaced; -1 if the column lacks it. */
  find(label: string): number;
}

export interface Table {
  /** The file as the user named it, for messages. */
  file: string;
  /** Every heading in the file, asked for or not. */
  headers: string[];
  /** Those of the columns that nobody asked for. */
  unread: string[];
  rowCount: number;
  /** Whether an optional column is there. */
  has(name: string): boolean;
  labels(name: string): IndexedLabels;
  /** Blank is NaN. */
  numbers(name: string): Float64Array;
  /** Days since 1970-01-01; blank is NaN. */
  dates(name: string): Float64Array;
  /** A row as its owner sees it, for a fault's `place`: "line 14", "sheet Fleet, row 9". */
  place(row: number): string;
  /** What was done to read it that its owner should know: a totals row left out, repeated rows. */
  warnings: string[];
  /** By row, the cells that could not be read, and are blank. Empty unless `keepBadRows` is asked for. */
  badRows: Map<number, Fault[]>;
}

export interface TablePreview {
  /** A workbook's sheets; none for other files. */
  sheets: string[];
  sheet?: string;
  headers: string[];
  /** The first rows under the headings, as text. */
  rows: string[][];
}
