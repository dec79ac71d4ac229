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
    'refresh <model>',
    'Refit a model, test it against the book in force, and write a draft. Exits 1 if a gate fails.',
    'refresh model.yaml --book books/current --out books/draft',
  )
    .requiredOption('--book <dir>', 'the book in force')
    .requiredOption('--out <dir>', 'the folder for the draft and its reports')
    .option('--inception <date>', 'the date that sets trend in the comparison (default: today)')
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
      console.error('The draft failed a gate. Do not publish it as it stands.');
      process.exitCode = 1;
    });
