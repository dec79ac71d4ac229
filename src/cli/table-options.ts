import { Option, type Command } from 'commander';
import type { TableSource } from '../tables/table.js';

export type TableOptions = Pick<TableSource, 'sheet' | 'decimal' | 'encoding' | 'ignoreCurrency'>;

/** Collects a flag that may be given more than once. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The flags that settle how a portfolio's file is read. */
export const withTableOptions = (command: Command): Command =>
  command
    .option('--sheet <name>', 'the sheet of a workbook; may be repeated', repeated)
    .option('--ignore-currency', 'take amounts at face value, whatever currency they show')
    .addOption(new Option('--decimal <mark>', 'where the file leaves it open').choices(['.', ',']))
    .option('--encoding <name>', 'for text that is not Unicode or Windows-1252');

export const tableSourceOf = (
  file: string,
  { sheet, decimal, encoding, ignoreCurrency }: TableOptions,
): TableSource => ({ file, sheet, decimal, encoding, ignoreCurrency });
