// The policies that two books are compared on.
import type { CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import { portfolioTables } from '../../intake/portfolio.js';
import { rateTables, type PortfolioOptions, type RatedPolicy } from '../../pricing/portfolio/rate.js';
import type { PortfolioColumns } from '../../pricing/portfolio/rows.js';
import type { Folder } from '../../tables/folder.js';
import type { Table, TableSource } from '../../tables/table.js';
import { noSuchPeriod } from '../backtest/holdouts.js';
import { inOrder } from '../data/levels.js';
import type { RowFilter } from '../data/reading/prepare.js';

export interface Portfolio extends Pick<PortfolioOptions, 'inception' | 'business' | 'id'> {
  source: TableSource;
  folder: Folder;
  /** Only the policies of this period. */
  period?: string;
  /** Only the rows that it keeps. */
  filter?: RowFilter;
}

/** The rows, in batches, with the columns that the book reads. */
export async function* tablesOf(
  compiled: CompiledBook,
  { source, folder, filter }: Portfolio,
  columns: PortfolioColumns,
): AsyncIterable<Table> {
  for await (const table of portfolioTables(compiled, source, folder, columns, filter?.requests))
    yield filter?.apply(table) ?? table;
}

/** Visits the policies in an order that is the same for any book with the same layout. */
export async function eachPolicy(
  compiled: CompiledBook,
  portfolio: Portfolio,
  visit: (policy: RatedPolicy, position: number) => void,
): Promise<{ periods: string[]; warnings: string[] }> {
  const { source, period, inception, business, id } = portfolio;
  const periods = new Set<string>();
  const warnings: string[] = [];
  let position = 0;
  for await (const batch of rateTables(compiled, tablesOf(compiled, portfolio, { id }), {
    inception,
    business,
    id,
  })) {
    warnings.push(...batch.warnings);
    for (const policy of batch.policies) {
      if (policy.period !== undefined) periods.add(policy.period);
      if (period === undefined || labelKey(policy.period ?? '') === labelKey(period))
        visit(policy, position++);
    }
  }
  if (position > 0) return { periods: inOrder([...periods]), warnings };
  const message =
    period === undefined
      ? 'There are no policies to price.'
      : periods.size > 0
        ? noSuchPeriod(period, inOrder([...periods]))
        : "There is no column of periods to choose from. It is named by the book's `layout.period`.";
  throw new InputError({ file: source.file, message });
}
