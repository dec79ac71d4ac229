import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { print, progressLines, subcommand, type OutputOptions } from '../output.js';

interface FitCommandOptions extends OutputOptions {
  out: string;
  report: boolean;
  writeModel?: string;
}

export const addFit = (program: Command): Command =>
  subcommand(
    program,
    'fit',
    'Fit a model to your data, and write the rate book and a report on the fit.',
    'fit model.yaml --out book',
  )
    .argument('<model>', 'the model file, in YAML or JSON')
    .requiredOption('--out <dir>', 'the folder to write the rate book to')
    .option('--no-report', 'write the book without report.html')
    .option(
      '--write-model <file>',
      'also write a copy of the model file in which each automatic choice of bands, terms or smoothing is replaced by what was chosen',
    )
    .action(async (file: string, options: FitCommandOptions) => {
      const { FIT_REPORT_FILE, writeBook } = await import('../../book/files/directory.js');
      const { fitExhibits } = await import('../../modelling/fit/exhibits.js');
      const { fitModel } = await import('../../modelling/fit/fit-model.js');
      const { localFolder } = await import('../../tables/folder.js');
      const { exhibitText } = await import('../../exhibits/text.js');

      const { writeModel } = options;
      if (writeModel !== undefined) checkModelName(writeModel, file);
      const result = await fitModel(file, localFolder(), { progress: progressLines() });
      const { book, data, perils, claimSizes, exhibits, warnings, found } = result;
      const reports = options.report && (await import('../../reports/fit-report.js'));
      await writeBook(book, options.out, reports ? { [FIT_REPORT_FILE]: reports.fitReport(result) } : {});

      if (writeModel !== undefined) {
        const { pinnedModelText } = await import('../../modelling/search/model-file.js');
        const { writeFileAtomically } = await import('../../tables/write-atomically.js');
        const moved = (name: string) =>
          isAbsolute(name)
            ? name
            : relative(dirname(writeModel), resolve(dirname(file), name)).replaceAll(sep, '/');
        await writeFileAtomically(writeModel, pinnedModelText(result, moved));
      }

      const { name, version } = book;
      const written = `Wrote ${name}, version ${version}, to ${options.out}${reports ? `, with ${FIT_REPORT_FILE}` : ''}.`;
      const figures = {
        book: { name, version },
        data,
        searches: found?.searches,
        perils,
        claimSizes,
        exhibits,
        warnings,
      };
      print(options, figures, () =>
        [
          ...fitExhibits(result).map(exhibitText),
          written,
          ...(writeModel === undefined
            ? []
            : [`Wrote the model, with its automatic choices filled in, to ${writeModel}.`]),
        ].join('\n\n'),
      );
    });

function checkModelName(target: string, model: string): void {
  if (!/\.ya?ml$/i.test(target))
    throw new InputError({ file: target, message: 'Name a .yaml file for the model.' });
  if (resolve(target) === resolve(model))
    throw new InputError({
      file: target,
      message: 'This is the model being fitted. Give --write-model another file name.',
    });
}
