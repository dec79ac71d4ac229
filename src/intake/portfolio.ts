import type { CompiledBook } from '../book/compile/book.js';
import { rateTables, type PortfolioOptions, type RatedBatch } from '../pricing/portfolio/rate.js';
import { portfolioColumns } from '../pricing/portfolio/rows.js';
import type { Folder } from '../tables/folder.js';
import { streamTable } from '../tables/read.js';
import type { TableSource } from '../tables/table.js';

/** Reads a table laid out like a model's policy file, and prices it in batches as it goes. */
export async function* ratePortfolio(
  compiled: CompiledBook,
  source: TableSource,
  folder: Folder,
  options: PortfolioOptions,
): AsyncIterable<RatedBatch> {
  const tables = streamTable(source, portfolioColumns(compiled, options), folder, {
    keepBadRows: true,
    currency: compiled.book.currency,
  });
  yield* rateTables(compiled, tables, options);
}
