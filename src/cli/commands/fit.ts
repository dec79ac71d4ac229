import type { Command } from 'commander';
import { print, progressLines, subcommand, type OutputOptions } from '../output.js';

interface FitCommandOptions extends OutputOptions {
  out: string;
  report: boolean;
}

export const addFit = (program: Command): Command =>
  subcommand(
    program,
    'fit <model>',
    'Fit a model file, and write its rate book and report.',
    'fit model.yaml --out book',
  )
    .requiredOption('--out <dir>', 'the folder for the rate book')
    .option('--no-report', 'write the book without report.html')
    .action(async (file: string, options: FitCommandOptions) => {
      const { FIT_REPORT_FILE, writeBook } = await import('../../book/files/directory.js');
      const { fitExhibits } = await import('../../modelling/fit/exhibits.js');
      const { fitModel } = await import('../../modelling/fit/fit-model.js');
      const { localFolder } = await import('../../tables/folder.js');
      const { exhibitText } = await import('../../exhibits/text.js');

      const result = await fitModel(file, localFolder(), { progress: progressLines() });
      const { book, data, perils, claimSizes, exhibits, warnings } = result;
      const reports = options.report && (await import('../../reports/fit-report.js'));
      await writeBook(book, options.out, reports ? { [FIT_REPORT_FILE]: reports.fitReport(result) } : {});

      const { name, version } = book;
      const written = `Wrote ${name}, version ${version}, to ${options.out}${reports ? `, with ${FIT_REPORT_FILE}` : ''}.`;
      const figures = { book: { name, version }, data, perils, claimSizes, exhibits, warnings };
      print(options, figures, () => [...fitExhibits(result).map(exhibitText), written].join('\n\n'));
    });
