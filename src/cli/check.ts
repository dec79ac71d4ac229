import type { Command } from 'commander';
import { print, subcommand, type OutputOptions } from './output.js';

export const addCheck = (program: Command): Command =>
  subcommand(
    program,
    'check <book>',
    'Check a rate book, such as one edited by hand, and give its version.',
    'check books/fleet',
  ).action(async (directory: string, options: OutputOptions) => {
    const { loadBook } = await import('../book/compile.js');
    const { name, version, currency, factors, perils, provenance } = (await loadBook(directory)).book;
    const editedFrom = provenance?.editedFrom as string | undefined;
    const result = {
      name,
      version,
      currency,
      factors: Object.keys(factors),
      perils: Object.keys(perils),
      editedFrom,
    };
    print(options, result, () =>
      [
        `The book ${name} is sound. Its version is ${version}${editedFrom ? `, edited from ${editedFrom}` : ''}.`,
        `Perils: ${result.perils.join(', ')}.`,
        `Factors: ${result.factors.join(', ') || 'none'}.`,
      ].join('\n'),
    );
  });
