import type { CompiledBook } from '../book/compile/book.js';
import { today } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { checkShape } from '../core/schema/check.js';
import { price } from '../pricing/price.js';
import type { Quote } from '../pricing/schema/quote.js';
import { RiskInput } from '../pricing/schema/risk.js';
import { localFolder, type Folder } from '../tables/folder.js';
import { resolveRisk, type ResolvedRisk } from './resolve-risk.js';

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
