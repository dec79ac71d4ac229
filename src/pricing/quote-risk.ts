import type { CompiledBook } from '../book/compile.js';
import { InputError } from '../errors.js';
import { localFolder, type Folder } from '../tables/folder.js';
import { checkShape } from '../tables/shape.js';
import { price } from './price.js';
import type { Quote } from './quote.js';
import { resolveRisk, type ResolvedRisk } from './resolve-risk.js';
import { RiskInput } from './risk.js';
import { today } from './today.js';

/** Checks a risk as a user gave it, reads the files that it names, and prices it. */
export async function quoteRisk(
  compiled: CompiledBook,
  input: unknown,
  folder: Folder = localFolder(),
): Promise<Quote> {
  const given = checkShape(RiskInput, input);
  if (given.book !== undefined && given.book !== compiled.book.name) {
    throw new InputError({
      path: 'book',
      message: `The risk is for the book ${given.book}, and this is ${compiled.book.name}. Correct one of them.`,
    });
  }
  return priceResolved(compiled, await resolveRisk(compiled, given, folder, today()));
}

/** Prices a risk with the warnings of its files, and places any fault in them. */
export function priceResolved(compiled: CompiledBook, { risk, warnings, locate }: ResolvedRisk): Quote {
  try {
    const quote = price(compiled, risk);
    quote.warnings.unshift(...warnings);
    return quote;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.faults.map(locate)) : error;
  }
}
