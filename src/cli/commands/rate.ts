import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import type { PortfolioSummary } from '../../pricing/portfolio/summary.js';
import { print, subcommand, type OutputOptions } from '../output.js';
import { tableSourceOf, withTableOptions, type TableOptions } from '../table-options.js';

interface RateOptions extends OutputOptions, TableOptions {
  book: string;
  out: string;
  inception?: string;
  id?: string;
  renewal?: boolean;
}

export const addRate = (program: Command): Command =>
  withTableOptions(
    subcommand(
      program,
      'rate <portfolio>',
      "Price a table laid out like the model's policy file: a premium or a reason for each policy.",
      'rate policies.csv --book books/fleet --out priced.csv',
    )
      .requiredOption('--book <dir>', 'the rate book')
      .requiredOption('--out <file>', 'the CSV file to write')
      .option('--inception <date>', 'the date that sets trend and tax (default: today)')
      .option('--renewal', 'charge the policy costs of a renewal, not of new business')
      .option('--id <column>', 'a column to copy to the output, such as the policy number'),
  ).action(async (file: string, options: RateOptions) => {
    const summary = await rateFile(file, options);
    const { summaryExhibit } = await import('../../pricing/portfolio/summary.js');
    const { exhibitText } = await import('../../exhibits/text.js');
    print(options, summary, () => `${exhibitText(summaryExhibit(summary))}\nWrote ${options.out}.`);
  });

async function rateFile(file: string, options: RateOptions): Promise<PortfolioSummary> {
  const { loadBook } = await import('../../book/files/load.js');
  const { ratePortfolio } = await import('../../intake/portfolio.js');
  const { portfolioCsv } = await import('../../pricing/portfolio/csv.js');
  const { PortfolioTotals } = await import('../../pricing/portfolio/summary.js');
  const { localFolder } = await import('../../tables/folder.js');
  const { writeFileAtomically } = await import('../../tables/write-atomically.js');
  const { inceptionOf } = await import('../inception.js');
  const { out, id } = options;
  const inception = await inceptionOf(options);
  if (resolve(out) === resolve(file) || /\.(xls[xmb]?|ods|parquet|gz|zip)$/i.test(out)) {
    throw new InputError({
      file: out,
      message: 'The output is a CSV file of its own. Name a new one, ending in .csv.',
    });
  }
  const compiled = await loadBook(options.book);
  const business = options.renewal ? 'renewal' : 'new';
  const batches = ratePortfolio(compiled, tableSourceOf(file, options), localFolder(), {
    inception,
    business,
    id,
  });
  const totals = new PortfolioTotals(compiled, inception);
  const csv = portfolioCsv(compiled, id);
  async function* lines() {
    yield csv.heading;
    for await (const batch of batches) {
      totals.add(batch);
      yield csv.lines(batch.policies);
    }
    totals.refuseIfNonePriced(file);
  }
  await writeFileAtomically(out, lines());
  return totals.summary();
}
