import type { CompiledBook } from '../book/compile/book.js';
import { rateTables, type PortfolioOptions, type RatedBatch } from '../pricing/portfolio/rate.js';
import { portfolioColumns, type PortfolioColumns } from '../pricing/portfolio/rows.js';
import type { Folder } from '../tables/folder.js';
import { streamTable } from '../tables/read.js';
import type { ColumnRequest, Table, TableSource } from '../tables/table.js';

/** The file's rows, in batches, with the book's columns and any `others`. A row that cannot be read is kept. */
export const portfolioTables = (
  compiled: CompiledBook,
  source: TableSource,
  folder: Folder,
  columns: PortfolioColumns,
  others: ColumnRequest[] = [],
): AsyncIterable<Table> =>
  streamTable(source, [...portfolioColumns(compiled, columns), ...others], folder, {
    keepBadRows: true,
    currency: compiled.book.currency,
  });

/** Reads a table laid out like a model's policy file, and prices it in batches as it goes. */
export async function* ratePortfolio(
  compiled: CompiledBook,
  source: TableSource,
  folder: Folder,
  options: PortfolioOptions,
): AsyncIterable<RatedBatch> {
  yield* rateTables(compiled, portfolioTables(compiled, source, folder, options), options);
}
