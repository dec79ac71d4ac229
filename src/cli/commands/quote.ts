import type { Command } from 'commander';
import { print, subcommand, type OutputOptions } from '../output.js';

interface QuoteOptions extends OutputOptions {
  book: string;
  brief?: boolean;
}

export const addQuote = (program: Command): Command =>
  subcommand(
    program,
    'quote',
    'Price one risk, and show the worksheet behind its premium.',
    'quote risk.yaml --book books/fleet',
  )
    .argument('<risk>', 'the risk file, in YAML or JSON')
    .requiredOption('--book <dir>', "the rate book's folder")
    .option('--brief', 'leave out the worksheet')
    .action(async (file: string, options: QuoteOptions) => {
      const { quoteFile, quoteText } = await import('../quote-file.js');
      const quote = await quoteFile(file, options.book);
      print(options, quote, () => quoteText(quote, options.brief));
    });
