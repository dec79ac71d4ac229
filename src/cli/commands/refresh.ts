import { realpath } from 'node:fs/promises';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { inceptionOf } from '../inception.js';
import { print, progressLines, subcommand, type OutputOptions } from '../output.js';

interface RefreshCommandOptions extends OutputOptions {
  book: string;
  out: string;
  inception?: string;
}

export const addRefresh = (program: Command): Command =>
  subcommand(
    program,
    'refresh',
    "Refit a model on new data, and test the draft against the current rate book. It writes the draft with its reports, and exits with status 1 if the draft fails one of the model's checks (gates).",
    'refresh model.yaml --book books/current --out books/draft',
  )
    .argument('<model>', 'the model file')
    .requiredOption('--book <dir>', 'the folder of the rate book now in force')
    .requiredOption('--out <dir>', 'the folder to write the draft and its reports to')
    .option(
      '--inception <date>',
      'the inception date at which the two books are compared, which sets the trend (default: today)',
    )
    .action(async (file: string, options: RefreshCommandOptions) => {
      const { FIT_REPORT_FILE, readBook, writeBook } = await import('../../book/files/directory.js');
      const { refreshBook } = await import('../../modelling/refresh/refresh.js');
      const { refreshSummary } = await import('../../modelling/refresh/summary.js');
      const { backtestReport } = await import('../../reports/backtest-report.js');
      const { comparisonReport } = await import('../../reports/comparison-report.js');
      const { fitReport } = await import('../../reports/fit-report.js');
      const { localFolder } = await import('../../tables/folder.js');
      const { book, out } = options;
      const inForce = await readBook(book);
      if ((await realpath(out).catch(() => undefined)) === (await realpath(book))) {
        throw new InputError({
          file: out,
          message: 'This is the book in force. Name another folder for the draft.',
        });
      }
      const inception = await inceptionOf(options);
      const progress = progressLines();
      const { fit, result } = await refreshBook(file, localFolder(), inForce, { inception, progress });
      progress('Writing the draft', 1);
      const summary = refreshSummary(result);
      await writeBook(fit.book, out, {
        [FIT_REPORT_FILE]: fitReport(fit),
        'backtest.html': backtestReport(result.backtest),
        'impact.html': comparisonReport(result.comparison),
        'refresh.txt': `${[...result.warnings.map((warning) => `Warning: ${warning}`), summary].join('\n\n')}\n`,
      });
      print(options, result, () => `${summary}\nWrote the draft and its reports to ${out}.`);
      if (result.passed) return;
      console.error('The draft failed a gate. Find out why before you publish it.');
      process.exitCode = 1;
    });
