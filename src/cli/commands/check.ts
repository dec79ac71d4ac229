import type { Command } from 'commander';
import { counted } from '../../core/format.js';
import { print, subcommand, type OutputOptions } from '../output.js';

export const addCheck = (program: Command): Command =>
  subcommand(
    program,
    'check <book>',
    'Check a rate book, such as one edited by hand, and give its version.',
    'check books/fleet',
  ).action(async (directory: string, options: OutputOptions) => {
    const { loadBook } = await import('../../book/files/load.js');
    const { bookWarnings } = await import('../../book/check/warnings.js');
    const compiled = await loadBook(directory);
    const { name, version, currency, factors, perils, provenance } = compiled.book;
    const warnings = bookWarnings(compiled);
    const editedFrom = provenance?.editedFrom as string | undefined;
    const result = {
      name,
      version,
      currency,
      factors: Object.keys(factors),
      perils: Object.keys(perils),
      editedFrom,
      warnings,
    };
    const verdict = warnings.length > 0 ? `loads, with ${counted(warnings.length, 'warning')}` : 'is sound';
    print(options, result, () =>
      [
        `The book ${name} ${verdict}. Its version is ${version}${editedFrom ? `, edited from ${editedFrom}` : ''}.`,
        `Perils: ${result.perils.join(', ')}.`,
        `Factors: ${result.factors.join(', ') || 'none'}.`,
      ].join('\n'),
    );
  });
