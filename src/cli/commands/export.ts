import type { Command } from 'commander';
import { InputError } from '../../core/errors.js';
import { print, subcommand, type OutputOptions } from '../output.js';

export const addExport = (program: Command): Command =>
  subcommand(
    program,
    'export',
    'Write a rate book as one Excel workbook. You can edit the workbook and import it again.',
    'export rating-tables/fleet --out fleet.xlsx',
  )
    .argument('<book>', "the rate book's folder")
    .requiredOption('--out <file>', 'the workbook to write, ending in .xlsx')
    .action(async (directory: string, options: OutputOptions & { out: string }) => {
      const { readBook } = await import('../../book/files/directory.js');
      const { bookToWorkbook } = await import('../../book/workbook/load.js');
      const { writeFileAtomically } = await import('../../tables/write-atomically.js');
      const { out: file } = options;
      if (!/\.xlsx$/i.test(file))
        throw new InputError({ file, message: 'End the name of the workbook with .xlsx.' });
      const book = await readBook(directory);
      await writeFileAtomically(file, await bookToWorkbook(book));
      const { name, version } = book;
      const result = { book: { name, version }, file, warnings: [] };
      print(options, result, () => `Wrote ${name}, version ${version}, to ${file}.`);
    });
