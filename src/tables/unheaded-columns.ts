import { parseNumber } from './columns/parse-number.js';
import type { Folder } from './folder.js';
import { fileContent } from './formats/content.js';
import { openGrid } from './formats/open.js';
import { findHeader, type Header } from './layout/header.js';
import { partsOf } from './parts.js';
import type { TablePart, TableSource } from './table.js';

/** The columns, counted from 0, that hold figures and have no heading, in a table that has been read once. */
export async function unheadedFigures(source: TableSource, folder: Folder): Promise<number[]> {
  const found: number[] = [];
  for (const part of partsOf(source)) found.push(...(await unheadedIn(part, folder)));
  return [...new Set(found)].sort((a, b) => a - b);
}

async function unheadedIn(source: TablePart, folder: Folder): Promise<number[]> {
  const grid = await openGrid(await fileContent(folder.path(source.file)), source, { names: [] });
  if (grid.declaresHeader) return [];
  const found = new Set<number>();
  let header: Header | undefined;
  for await (const rows of grid.batches()) {
    const first = header ? 0 : (header = findHeader(rows, [])).row + 1;
    for (let row = first; row < rows.count; row++) {
      for (let column = 0; column < rows.widths[row]; column++) {
        if (!header.headings[column] && parseNumber(rows.text(rows.cell(row, column)))) found.add(column);
      }
    }
  }
  return [...found];
}
