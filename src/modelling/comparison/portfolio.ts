// The policies that two books are compared on.
import type { CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { labelKey } from '../../core/label.js';
import { ratePortfolio } from '../../intake/portfolio.js';
import type { PortfolioOptions, RatedPolicy } from '../../pricing/portfolio/rate.js';
import type { Folder } from '../../tables/folder.js';
import type { TableSource } from '../../tables/table.js';
import { noSuchPeriod } from '../backtest/holdouts.js';
import { inOrder } from '../data/levels.js';

export interface Portfolio extends Pick<PortfolioOptions, 'inception' | 'business' | 'id'> {
  source: TableSource;
  folder: Folder;
  /** Only the policies of this period. */
  period?: string;
}

/** Visits the policies in an order that is the same for any book with the same layout. */
export async function eachPolicy(
  compiled: CompiledBook,
  { source, folder, period, inception, business, id }: Portfolio,
  visit: (policy: RatedPolicy, position: number) => void,
): Promise<{ periods: string[]; warnings: string[] }> {
  const periods = new Set<string>();
  const warnings: string[] = [];
  let position = 0;
  for await (const batch of ratePortfolio(compiled, source, folder, { inception, business, id })) {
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
