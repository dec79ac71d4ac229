import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { inceptionOf } from '../inception.js';
import { print, progressLines, subcommand, type OutputOptions } from '../output.js';
import { checkReportName, writeReport } from '../report-file.js';
import { repeated, tableSourceOf, withTableOptions, type TableOptions } from '../table-options.js';

interface CompareCommandOptions extends OutputOptions, TableOptions {
  portfolio?: string;
  period?: string;
  by?: string[];
  id?: string;
  inception?: string;
  renewal?: boolean;
  report?: string;
}

export const addCompare = (program: Command): Command =>
  withTableOptions(
    subcommand(
      program,
      'compare',
      'Show what changed between two rate books, and how that changes premiums.',
      'compare books/2026 books/2027 --portfolio policies.csv --report impact.html',
    )
      .argument('<old>', "the old rate book's folder")
      .argument('<new>', "the new rate book's folder")
      .option(
        '--portfolio <file>',
        'a policy file to price on both books, laid out as for the rate command; without it, only the differences between the books are listed',
      )
      .option('--period <period>', 'price only the policies of this period')
      .option('--by <column>', 'break the change down by this column or factor; may be repeated', repeated)
      .option('--id <column>', 'the column that identifies each policy, such as its number')
      .option(
        '--inception <date>',
        'the inception date at which every policy is priced, which sets the trend (default: today)',
      )
      .option('--renewal', 'price the policies as renewals rather than as new business'),
  )
    .option('--report <file>', 'also write an HTML report, with charts and every segment', checkReportName)
    .action(async (oldFolder: string, newFolder: string, options: CompareCommandOptions) => {
      const { readBook } = await import('../../book/files/directory.js');
      const { diffBooks, differencesExhibit } =
        await import('../../modelling/comparison/book-differences.js');
      const { exhibitText } = await import('../../exhibits/text.js');
      const [oldBook, newBook] = [await readBook(oldFolder), await readBook(newFolder)];
      const { portfolio: file, json, ...rest } = options;
      if (file === undefined) {
        const [stray] = Object.keys(rest);
        if (stray)
          throw new InputError(
            `--${stray.replace(/[A-Z]/g, (initial) => `-${initial.toLowerCase()}`)} applies only to a portfolio. Name a policy file with --portfolio.`,
          );
        const [old, now] = [oldBook, newBook].map(({ name, version }) => ({ name, version }));
        const differences = diffBooks(oldBook, newBook);
        return print(options, { old, new: now, differences, warnings: [] }, () =>
          exhibitText(differencesExhibit(differences)),
        );
      }

      const { compareBooks } = await import('../../modelling/comparison/compare.js');
      const { comparisonExhibits, headline } = await import('../../modelling/comparison/exhibits.js');
      const { localFolder } = await import('../../tables/folder.js');
      const { period, by = [], id, report } = options;
      const result = await compareBooks(oldBook, newBook, tableSourceOf(file, options), localFolder(), {
        inception: await inceptionOf(options),
        business: options.renewal ? 'renewal' : 'new',
        period,
        by,
        id,
        progress: progressLines(),
      });
      if (report !== undefined) {
        const { comparisonReport } = await import('../../reports/comparison-report.js');
        await writeReport(report, comparisonReport(result));
      }
      const segments = result.segments.filter(({ factor }) => by.length === 0 || by.includes(factor));
      print(options, result, () => {
        const tables = comparisonExhibits({ ...result, segments }).toReversed();
        return [...tables.map(exhibitText), headline(result)].join('\n\n');
      });
    });
