import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { numberOf } from '../../core/plain-values.js';

import type { ReconcileOptions } from '../../pricing/portfolio/reconciliation.js';
import { print, subcommand, type OutputOptions } from '../output.js';
import { repeated, tableSourceOf, withTableOptions, type TableOptions } from '../table-options.js';

interface RateOptions extends OutputOptions, TableOptions {
  book: string;
  out: string;
  inception?: string;
  id?: string;
  renewal?: boolean;
  reconcile?: string;
  against?: ReconcileOptions['figure'];
  tolerance?: string;
  repeated?: boolean;
  by?: string[];
  threads?: string;
}

const MOST_THREADS = 64;

export const addRate = (program: Command): Command =>
  withTableOptions(
    subcommand(
      program,
      'rate',
      'Price every policy in a policy file. The output has a premium for each policy, or the reason why it has none.',
      'rate policies.csv --book books/fleet --out priced.csv',
    )
      .argument(
        '<portfolio>',
        "the policy file, with a column for each factor and the columns named in the rate book's layout",
      )
      .requiredOption('--book <dir>', "the rate book's folder")
      .requiredOption('--out <file>', 'the CSV file to write')
      .option(
        '--inception <date>',
        'the inception date of every policy, which sets the trend and the tax rate (default: today)',
      )
      .option('--renewal', 'price the policies as renewals rather than as new business')
      .option('--id <column>', 'a column to copy to the output, such as the policy number')
      .option(
        '--reconcile <column>',
        "compare each premium with this column of another system's premiums, and exit with status 1 if any differs",
      )
      .addOption(
        new Option(
          '--against <figure>',
          'the figure that the --reconcile column should equal (default: quoted)',
        ).choices(['quoted', 'payable']),
      )
      .option(
        '--repeated',
        "every row of a policy gives the whole policy's old or expiring premium, so the rows are not added up",
      )
      .option(
        '--tolerance <amount>',
        'the largest difference that --reconcile accepts, such as 0.01 (default: 0)',
      )
      .option(
        '--by <column>',
        'for a rate book with both a tariff and a cost model, show the tariff premium over the technical premium by this column or factor; may be repeated',
        repeated,
      )
      .option(
        '--threads <count>',
        'how many threads price a large file; the output is the same (default: one for each core, up to 8)',
      ),
  ).action(async (file: string, options: RateOptions) => {
    const result = await rate(file, options);
    const { summaryExhibit } = await import('../../pricing/portfolio/summary.js');
    const { differencesFromOld, reconciliationVerdict } =
      await import('../../pricing/portfolio/reconciliation.js');
    const { exhibitText } = await import('../../exhibits/text.js');
    const { adequacy, reconciliation } = result;
    const exhibits = [
      summaryExhibit(result),
      ...(adequacy
        ? (await import('../../modelling/comparison/adequacy.js')).adequacyExhibits(adequacy, options.by)
        : []),
      ...(reconciliation?.differenceCount ? [differencesFromOld(reconciliation)] : []),
    ];
    const verdict = reconciliation ? `\n${reconciliationVerdict(reconciliation)}` : '';
    print(
      options,
      result,
      () => `${exhibits.map(exhibitText).join('\n\n')}${verdict}\nWrote ${options.out}.`,
    );
    if (reconciliation?.differenceCount) process.exitCode = 1;
  });

function reconcileOptions({
  reconcile: column,
  against,
  tolerance,
}: RateOptions): ReconcileOptions | undefined {
  if (column === undefined) {
    if ((against ?? tolerance) === undefined) return undefined;
    throw new InputError(
      '--against and --tolerance go with --reconcile. Name the column of premiums to compare with.',
    );
  }
  if (!(numberOf(tolerance ?? '0') >= 0))
    throw new InputError(`--tolerance is ${tolerance}. Give an amount of 0 or more, such as 0.01.`);
  return { column, figure: against ?? 'quoted', tolerance: Number(tolerance ?? 0) };
}

function threadCount({ threads }: RateOptions): number | undefined {
  if (threads === undefined) return undefined;
  const count = numberOf(threads);
  if (Number.isInteger(count) && count >= 1 && count <= MOST_THREADS) return count;
  throw new InputError(`--threads is ${threads}. Give a whole number from 1 to ${MOST_THREADS}.`);
}

async function rate(file: string, options: RateOptions) {
  const { loadBook } = await import('../../book/files/load.js');
  const { inceptionOf } = await import('../inception.js');
  const { hasBothPremiums } = await import('../rate/chunk.js');
  const { rateFile } = await import('../rate/rate-file.js');
  const { removeUnfinishedFiles } = await import('../../tables/write-atomically.js');
  const { out, id, by } = options;
  const inception = await inceptionOf(options);
  const [reconcile, threads] = [reconcileOptions(options), threadCount(options)];
  if (resolve(out) === resolve(file) || /\.(xls[xmb]?|ods|parquet|gz|zip)$/i.test(out)) {
    throw new InputError({
      file: out,
      message: 'The output must be a separate CSV file. Name a new one, ending in .csv.',
    });
  }
  const compiled = await loadBook(options.book);
  if (by && !hasBothPremiums(compiled))
    throw new InputError(
      '--by compares a tariff with a cost model, and this book does not have both. Leave it out.',
    );
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      removeUnfinishedFiles();
      process.kill(process.pid, signal);
    });
  }
  const business = options.renewal ? 'renewal' : 'new';
  return rateFile(
    compiled,
    tableSourceOf(file, options),
    { inception, business, id, reconcile, premium: reconcile?.column, repeatsPremium: options.repeated },
    { out, by, threads },
  );
}
