import { Type, type Static } from '@sinclair/typebox';
import type { Fault } from '../core/errors.js';
import { Flag, Named, OneOf, Strict, Text } from '../core/schema/types.js';

/** A name, or a list of them. */
export const OneOrMore = (description: string) =>
  Type.Union([Text(), Type.Array(Text(), { minItems: 1, maxItems: 200, uniqueItems: true })], {
    description,
  });

const fileKeys = {
  file: Text(
    'The file to read, relative to the file that names it. It may be delimited text such as CSV, a workbook, a web page or Parquet, and may be zipped or gzipped.',
  ),
  sheet: Type.Optional(
    OneOrMore(
      'The sheet of a workbook, or several sheets that together make one table. Default: the visible sheet that has most of the columns needed. A tie is an error.',
    ),
  ),
  decimal: Type.Optional(
    OneOf(['.', ','], { description: 'The decimal mark. Default: detected from the file.' }),
  ),
  dateOrder: Type.Optional(
    OneOf(['dmy', 'mdy'], {
      description:
        'Whether dates put the day first (`dmy`) or the month first (`mdy`). Default: detected from the file.',
    }),
  ),
  encoding: Type.Optional(
    Text(
      'The character encoding of a text file, such as `windows-1250` or `shift_jis`. A byte-order mark in the file takes precedence. Default: UTF-8, UTF-16 or Windows-1252, as detected.',
    ),
  ),
  totalsRow: Type.Optional(
    Flag(
      'True leaves out the last row as a row of totals, and false reads every row as data. Default: detected from the file.',
    ),
  ),
};

/** The keys that settle how a file is read. Spread them into any schema that names a table. */
export const tableSourceKeys = {
  ...fileKeys,
  moreFiles: Type.Optional(
    Type.Array(Type.Union([Text(), Strict(fileKeys)]), {
      maxItems: 200,
      description:
        "Other files with more rows of the same table. Each takes the first file's settings, except `sheet`, unless it gives its own.",
    }),
  ),
  headings: Type.Optional(
    Named(Text(), {
      description:
        'Other headings that some sheets or files use, each with the column that it means, as in `{ Paid to date: Paid }`.',
    }),
  ),
  ignoreSheets: Type.Optional(
    Type.Array(Text(), {
      maxItems: 1000,
      description:
        'Sheets that look like the table but are not part of it. Any such sheet that is not listed here is named in a warning.',
    }),
  ),
  ignoreCurrency: Type.Optional(
    Flag(
      'True takes amounts at face value, whatever currency they show. Nothing is converted. Default: false, so an amount in another currency is an error.',
    ),
  ),
};

export const claimNumberKey = Type.Optional(
  OneOrMore(
    'The column of the claim number, or several columns that make it up together. Rows with the same number are added up as one claim. Default: each row is a claim.',
  ),
);

/** For a table of claim costs. */
export const reverseSignsKey = Type.Optional(
  Type.Union([Type.Boolean(), Type.Array(Text(), { minItems: 1 })], {
    description:
      'True if costs are written as negative amounts, as in a ledger, or a list of the columns whose signs should be reversed. False takes the amounts as written. If this is left out and the amounts are mostly negative, the command stops and asks for it.',
  }),
);

export const TableSource = Strict(tableSourceKeys);
export type TableSource = Static<typeof TableSource>;

/** One sheet or file of a table. */
export type TablePart = Omit<TableSource, 'sheet' | 'moreFiles'> & {
  sheet?: string;
  isOneOfSeveral?: boolean;
};

/** What the caller knows of a table. */
export interface ReadOptions {
  /** The book's. An amount that shows another is a fault. */
  currency?: string;
  /** Every row is a claim with an amount, so the headings and subtotals of sections can be told from the rows. */
  listsClaims?: boolean;
  /** Reading stops once the table is past this many rows. `advice` says why, and what to do. */
  rowLimit?: { rows: number; advice: string };
  /** Columns that help to find the sheet, the headings and the rows, but are not read. */
  locateOnly?: ColumnRequest[];
  /** Picks, among the columns that were not asked for, some to read as labels without finding fault. */
  glanceAt?: (heading: string) => boolean;
  /** The columns of another table that may share the workbook. Its sheet is no lost part of this one. */
  otherTable?: string[];
  /** Like sheets are usually tables of their own, as paid and incurred triangles are, so naming one settles it. */
  sheetsAreTables?: boolean;
}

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
  /** Such columns share one currency, which their headings may name. */
  isMoney?: boolean;
  /** What the book calls the column, if not `name`. A currency in that is the column's own. */
  meaning?: string;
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
  /** What separates the cells of a text file. */
  delimiter?: string;
  /** Every heading in the file, asked for or not. */
  headers: string[];
  /** Those of the columns that nobody asked for. */
  unread: string[];
  /** Those among them that `glanceAt` picked. `labels` gives their cells. */
  glanced: string[];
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
  /** In a table of several sheets or files, the number of the one that a row came from. */
  partOf?(row: number): number | undefined;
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
  /** Those that only a later sheet or file has. */
  otherHeaders?: string[];
  /** The first rows under the headings, as text. */
  rows: string[][];
  /** Of sheets that look like the table and were not read. */
  warnings?: string[];
}
