import type { Command } from 'commander';
import { print, subcommand, type OutputOptions } from '../output.js';

interface QuoteOptions extends OutputOptions {
  book: string;
  brief?: boolean;
}

export const addQuote = (program: Command): Command =>
  subcommand(
    program,
    'quote <risk>',
    'Price one risk, with its worksheet.',
    'quote risk.yaml --book books/fleet',
  )
    .requiredOption('--book <dir>', 'the rate book')
    .option('--brief', 'leave the worksheet out')
    .action(async (file: string, options: QuoteOptions) => {
      const { quoteFile, quoteText } = await import('../quote-file.js');
      const quote = await quoteFile(file, options.book);
      print(options, quote, () => quoteText(quote, options.brief));
    });
