// What a table's columns hold, for someone who is about to say what each is for.
import type { ColumnType } from '../../book/schema/assumptions.js';
import type { Folder } from '../../tables/folder.js';
import { previewTable } from '../../tables/read.js';
import type { TableSource } from '../../tables/table.js';
import { readWithBadRows } from '../data/reading/bad-cells.js';
import { SAMPLE_ROWS, typeOfCells } from '../data/reading/cell-types.js';
import { inExpression } from '../model-parts.js';

export interface ColumnOutline {
  name: string;
  /** Its name as an expression writes it. */
  spelling: string;
  type: ColumnType;
  distinct: number;
  blanks: number;
  /** The first few different values. */
  values: string[];
}

export interface TableOutline {
  sheets: string[];
  sheet?: string;
  rows: number;
  columns: ColumnOutline[];
}

const VALUES_SHOWN = 4;

export async function outlineTable(source: TableSource, folder: Folder): Promise<TableOutline> {
  const { sheets, sheet, headers, rows } = await previewTable(source, folder, SAMPLE_ROWS);
  const headed = [...headers.entries()].filter(([, name]) => name !== '');
  const requests = headed.map(([, name]) => ({ name, type: 'label' as const, allowBlank: true }));
  const table = await readWithBadRows(source, requests, folder, {});
  const columns = headed.map(([at, name]) => {
    const cells = rows.map((row) => row[at]?.trim() ?? '');
    const labels = table.labels(name);
    const { codes, levelCount } = labels;
    // Listing the levels of a column of policy numbers would make a string of each.
    const values = levelCount <= SAMPLE_ROWS ? labels.levels : [...new Set(cells.filter(Boolean))];
    return {
      name,
      spelling: inExpression(name),
      type: typeOfCells(cells),
      distinct: levelCount,
      blanks: codes.reduce((count, code) => count + Number(code < 0), 0),
      values: values.slice(0, VALUES_SHOWN),
    };
  });
  return { sheets, sheet, rows: table.rowCount, columns };
}
