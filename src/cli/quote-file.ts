// The work of `quote`. The build bundles it apart, so that it loads few files.
import { dirname } from 'node:path';
import { loadBook } from '../book/files/load.js';
import { InputError } from '../core/errors.js';
import { placeOf } from '../core/schema/origin.js';
import { exhibitText } from '../exhibits/text.js';
import { quoteRisk } from '../intake/quote-risk.js';
import { summaryExhibits, worksheetExhibit } from '../pricing/quote-exhibits.js';
import type { Quote } from '../pricing/schema/quote.js';
import { documentWarnings, readDocument } from '../tables/document.js';
import { localFolder } from '../tables/folder.js';

export async function quoteFile(file: string, book: string): Promise<Quote> {
  const compiled = await loadBook(book);
  const input = await readDocument(file, localFolder());
  try {
    const quote = await quoteRisk(compiled, input, localFolder(dirname(file)));
    quote.warnings.unshift(...documentWarnings(input));
    return quote;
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

export function quoteText(quote: Quote, brief = false): string {
  const { account, book, inception, expiry } = quote;
  const heading = `${account === undefined ? '' : `${account}, `}${inception} to ${expiry}, on book ${book.name} ${book.version}`;
  // The premium comes last, where a terminal leaves it in view.
  const exhibits = [
    ...(brief ? [] : [worksheetExhibit('Worksheet', quote.worksheet)]),
    ...summaryExhibits(quote),
  ];
  return [heading, ...exhibits.map(exhibitText)].join('\n\n');
}
