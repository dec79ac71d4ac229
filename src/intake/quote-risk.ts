import type { CompiledBook } from '../book/compile/book.js';
import { today } from '../core/calendar.js';
import { InputError } from '../core/errors.js';
import { checkShape } from '../core/schema/check.js';
import { price } from '../pricing/price.js';
import type { Quote } from '../pricing/schema/quote.js';
import { RiskInput, type Risk } from '../pricing/schema/risk.js';
import { localFolder, type Folder } from '../tables/folder.js';
import { resolveRisk, type ResolvedRisk } from './resolve-risk.js';

/**
 * Prices a risk as `ratebook quote` does. Unlike `price`, it reads any schedule or loss run that the risk
 * names, from `folder`, and the inception defaults to today.
 *
 * @example
 * import { loadBook, localFolder, quoteRisk } from 'ratebook';
 *
 * const book = await loadBook('rating-tables/fleet');
 * const risk = {
 *   factors: { Use: 'Haulage', Cover: 'Comprehensive', Area: 'Town' },
 *   schedule: { file: 'haulage-vehicles.csv', columns: { VehicleType: 'Type' } },
 * };
 * const quote = await quoteRisk(book, risk, localFolder('models/fleet/risks'));
 * console.log(quote.premium.payable);
 */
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
  return priceResolved(compiled, await resolveRisk(compiled, given, folder, today()), price);
}

/** Prices a risk with the warnings of its files, and places any fault in them. */
export function priceResolved<Priced extends Pick<Quote, 'warnings'>>(
  compiled: CompiledBook,
  { risk, warnings, locate }: ResolvedRisk,
  pricer: (compiled: CompiledBook, risk: Risk) => Priced,
): Priced {
  try {
    const quote = pricer(compiled, risk);
    quote.warnings.unshift(...warnings);
    return quote;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.faults.map(locate)) : error;
  }
}
