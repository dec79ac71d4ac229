import { Option, type Command } from 'commander';
import type { TableSource } from '../tables/table.js';

export type TableOptions = Pick<TableSource, 'sheet' | 'decimal' | 'encoding' | 'ignoreCurrency'>;

/** Collects a flag that may be given more than once. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The flags that settle how a portfolio's file is read. */
export const withTableOptions = (command: Command): Command =>
  command
    .option(
      '--sheet <name>',
      'the sheet of a workbook to read; repeat it for several sheets that make one table',
      repeated,
    )
    .option('--ignore-currency', 'take amounts at face value, whatever currency they show')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, if it cannot be detected from the file').choices([
        '.',
        ',',
      ]),
    )
    .option(
      '--encoding <name>',
      'the character encoding, such as windows-1250, of a text file that is not Unicode or Windows-1252',
    );

export const tableSourceOf = (
  file: string,
  { sheet, decimal, encoding, ignoreCurrency }: TableOptions,
): TableSource => ({ file, sheet, decimal, encoding, ignoreCurrency });
