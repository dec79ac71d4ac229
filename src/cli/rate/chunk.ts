// What one thread makes of its share of a portfolio: lines of the output file, and sums to be merged.
import { hasTariff, type CompiledBook } from '../../book/compile/book.js';
import { bothPremiums } from '../../modelling/comparison/adequacy.js';
import type { Repriced } from '../../modelling/comparison/impact.js';
import { portfolioCsv } from '../../pricing/portfolio/csv.js';
import { PortfolioRater, type PortfolioOptions } from '../../pricing/portfolio/rate.js';
import { Reconciliation, type ReconcileOptions, type Tally } from '../../pricing/portfolio/reconciliation.js';
import type { PolicyRows } from '../../pricing/portfolio/rows.js';
import { PortfolioTotals, type Sums } from '../../pricing/portfolio/summary.js';
import type { Warn } from '../../pricing/portfolio/warnings.js';

export interface RunOptions extends PortfolioOptions {
  reconcile?: ReconcileOptions;
}

/** Some rows, of which `own` marks this thread's with a 1; or a number of accounts' policies to finish. */
export type Task = { rows: PolicyRows; own?: Uint8Array } | { finish: number };

export interface Chunk {
  csv: Uint8Array<ArrayBuffer>;
  sums: Sums;
  tally?: Tally;
  warnings: Map<string, Parameters<Warn>[1]>;
  /** For a book that has a tariff and a cost model. */
  premiums: Repriced[];
}

export const hasBothPremiums = (compiled: CompiledBook): boolean =>
  hasTariff(compiled) && compiled.perils.length > 0;

export function chunkRater(compiled: CompiledBook, options: RunOptions): (task: Task) => Chunk {
  const { reconcile, inception, id } = options;
  const newReconciliation = () => reconcile && new Reconciliation(reconcile, compiled.digits);
  const csv = portfolioCsv(compiled, id, newReconciliation());
  const encoder = new TextEncoder();
  let warnings: Chunk['warnings'];
  const rater = new PortfolioRater(compiled, options, (warning, about) => warnings.set(warning, about));

  return (task) => {
    warnings = new Map();
    const totals = new PortfolioTotals(compiled, inception);
    const reconciliation = newReconciliation();
    const premiums: Chunk['premiums'] = [];
    let text = '';
    const batches = 'finish' in task ? rater.finish(task.finish) : rater.rate(task.rows, task.own);
    for (const policies of batches) {
      totals.add(policies);
      reconciliation?.add(policies);
      text += csv.lines(policies);
      if (hasBothPremiums(compiled)) premiums.push(...bothPremiums(policies));
    }
    return { csv: encoder.encode(text), sums: totals.sums, tally: reconciliation?.tally, warnings, premiums };
  };
}
