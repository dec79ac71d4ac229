import type { Command } from 'commander';
import { counted } from '../../core/format.js';
import { print, subcommand, type OutputOptions } from '../output.js';

export const addCheck = (program: Command): Command =>
  subcommand(
    program,
    'check',
    "Check a rate book for errors and likely mistakes. This also prices the book's examples and prints its version. Run it after every edit by hand.",
    'check books/fleet',
  )
    .argument('<book>', "the rate book's folder")
    .action(async (directory: string, options: OutputOptions) => {
      const { inManifest, loadBook } = await import('../../book/files/load.js');
      const { bookWarnings } = await import('../../book/check/warnings.js');
      const { missingExamples, publicationErrors } = await import('../../pricing/examples.js');
      const compiled = await loadBook(directory);
      const faults = publicationErrors(compiled);
      if (faults.length > 0) throw await inManifest(directory, faults);
      const { name, version, currency, factors, perils, tariff, examples = [], provenance } = compiled.book;
      const warnings = [...bookWarnings(compiled), missingExamples(compiled) ?? []].flat();
      const editedFrom = provenance?.editedFrom as string | undefined;
      const result = {
        name,
        version,
        currency,
        factors: Object.keys(factors),
        perils: Object.keys(perils),
        steps: tariff?.steps?.map(({ id }) => id),
        examples: examples.length,
        editedFrom,
        warnings,
      };
      const verdict =
        warnings.length > 0 ? `loads, with ${counted(warnings.length, 'warning')}` : 'has no errors';
      print(options, result, () =>
        [
          `The book ${name} ${verdict}. Its version is ${version}${editedFrom ? `, edited from ${editedFrom}` : ''}.`,
          result.perils.length > 0 && `Perils: ${result.perils.join(', ')}.`,
          result.steps &&
            `Tariff: ${counted(result.steps.length, 'step')} and ${counted(compiled.tables.names.length, 'table')}.`,
          `Factors: ${result.factors.join(', ') || 'none'}.`,
          examples.length > 0 && `Examples: ${examples.length} of ${examples.length} pass.`,
        ]
          .filter(Boolean)
          .join('\n'),
      );
    });
