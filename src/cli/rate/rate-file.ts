import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import type { CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { portfolioTables } from '../../intake/portfolio.js';
import { adequacyBySegment, type PortfolioAdequacy } from '../../modelling/comparison/adequacy.js';
import type { Repriced } from '../../modelling/comparison/impact.js';
import { portfolioCsv } from '../../pricing/portfolio/csv.js';
import { Reconciliation } from '../../pricing/portfolio/reconciliation.js';
import { policyRows } from '../../pricing/portfolio/rows.js';
import { PortfolioTotals } from '../../pricing/portfolio/summary.js';
import { PortfolioWarnings } from '../../pricing/portfolio/warnings.js';
import { localFolder } from '../../tables/folder.js';
import type { TableSource } from '../../tables/table.js';
import { writeFileAtomically } from '../../tables/write-atomically.js';
import { hasBothPremiums, type RunOptions } from './chunk.js';
import { rateOnThreads } from './threads.js';

/** One thread reads the file, and cannot keep many more than this busy. */
const USUAL_MOST_THREADS = 8;

interface Output {
  out: string;
  /** The columns by which to show a tariff's adequacy. */
  by?: string[];
  threads?: number;
}

/** Prices a portfolio into a CSV file, and returns its summary. */
export async function rateFile(
  compiled: CompiledBook,
  source: TableSource,
  options: RunOptions,
  output: Output,
) {
  const { inception, reconcile, id } = options;
  const { out, by = [], threads = Math.min(availableParallelism(), USUAL_MOST_THREADS) } = output;
  const folder = localFolder();
  const status = await stat(source.file).catch(() => undefined);
  if (hasBothPremiums(compiled) && (status?.isFIFO() || status?.isSocket())) {
    throw new InputError({
      file: source.file,
      message:
        'This is a pipe, and comparing a tariff with a cost model reads the policies twice. Save them as a file.',
    });
  }
  const batches = policyRows(compiled, portfolioTables(compiled, source, folder, options), options);
  const totals = new PortfolioTotals(compiled, inception);
  const reconciliation = reconcile && new Reconciliation(reconcile, compiled.digits);
  const warnings = new PortfolioWarnings();
  const premiums: Repriced[][] = [];
  let adequacy: PortfolioAdequacy | undefined;

  async function* content() {
    yield portfolioCsv(compiled, id, reconciliation).heading;
    for await (const chunk of rateOnThreads(compiled, batches, options, {
      threadCount: threads,
      fileSize: status?.size ?? 0,
    })) {
      if ('fileWarnings' in chunk) {
        for (const warning of chunk.fileWarnings) warnings.add(warning, 'file');
        continue;
      }
      for (const [warning, about] of chunk.warnings) warnings.add(warning, about);
      totals.merge(chunk.sums);
      if (chunk.tally) reconciliation?.merge(chunk.tally);
      premiums.push(chunk.premiums);
      yield chunk.csv;
    }
    totals.refuseIfNonePriced(source.file);
    if (hasBothPremiums(compiled))
      adequacy = await adequacyBySegment(compiled, { source, folder, inception }, premiums.flat(), by);
  }
  await writeFileAtomically(out, content());
  return { ...totals.summary(warnings.take()), adequacy, reconciliation: reconciliation?.result() };
}
