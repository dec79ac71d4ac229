import { dirname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../errors.js';
import type { Quote } from '../pricing/quote.js';
import { print, subcommand, type OutputOptions } from './output.js';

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
      const quote = await quoteFile(file, options.book);
      const text = options.json ? '' : await quoteText(quote, options.brief);
      print(options, quote, () => text);
    });

async function quoteFile(file: string, book: string): Promise<Quote> {
  const { loadBook } = await import('../book/compile.js');
  const { quoteRisk } = await import('../pricing/quote-risk.js');
  const { readDocument } = await import('../tables/document.js');
  const { localFolder } = await import('../tables/folder.js');
  const { placeOf } = await import('../tables/origin.js');
  const compiled = await loadBook(book);
  const input = await readDocument(file, localFolder());
  try {
    return await quoteRisk(compiled, input, localFolder(dirname(file)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map((fault) =>
        fault.file
          ? fault
          : { ...fault, file, place: fault.place ?? placeOf(input, fault.path?.match(/[^.[\]]+/g) ?? []) },
      ),
    );
  }
}

async function quoteText(quote: Quote, brief = false): Promise<string> {
  const { summaryExhibits, worksheetExhibit } = await import('../pricing/quote-exhibits.js');
  const { exhibitText } = await import('../tables/format-exhibit.js');
  const { account, book, inception, expiry } = quote;
  const heading = `${account === undefined ? '' : `${account}, `}${inception} to ${expiry}, on book ${book.name} ${book.version}`;
  // The premium comes last, where a terminal leaves it in view.
  const exhibits = [
    ...(brief ? [] : [worksheetExhibit('Worksheet', quote.worksheet)]),
    ...summaryExhibits(quote),
  ];
  return [heading, ...exhibits.map(exhibitText)].join('\n\n');
}
