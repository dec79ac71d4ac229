import { loadBook } from '../../book/files/load.js';
import { parseAmount } from '../../book/schema/ranges.js';
import { InputError } from '../../core/errors.js';
import { labelKey, quoted } from '../../core/label.js';
import { ratePortfolio } from '../../intake/portfolio.js';
import type { Folder } from '../../tables/folder.js';
import type { Rerating } from './spec.js';

/** By year, what its policies would have paid on the book. A policy that is left out would overstate the loss ratio, so none is. */
export async function reratedPremiums(
  { book, year = 'year', earned, ...source }: Rerating,
  inception: string,
  folder: Folder,
  warnings: string[],
): Promise<Map<string, number>> {
  const loaded = await loadBook(folder.path(book));
  // A book with no layout takes a column of exposure only if the file has one.
  const layout = loaded.book.layout && { ...loaded.book.layout, period: year };
  const compiled = { ...loaded, book: { ...loaded.book, layout } };
  const totals = new Map<string, number>();
  const carry = earned === undefined ? [year] : [year, earned];
  for await (const batch of ratePortfolio(compiled, source, folder, { inception, carry })) {
    warnings.push(...batch.warnings);
    for (const { quote, reason, carried = [], carriedDiffers, place } of batch.policies) {
      const refuse = (message: string) => new InputError({ file: source.file, place, message });
      const [period, cell = '1'] = carried;
      const share = parseAmount(cell);
      if (!quote)
        throw new InputError({ file: source.file, message: `A policy cannot be priced again. ${reason}` });
      if (carriedDiffers)
        throw refuse(`The rows of this policy differ in ${carry.join(' or ')}. Give them all the same.`);
      if (period === '') throw refuse(`${year} is blank. Give the year.`);
      if (!(share >= 0 && share <= 1))
        throw refuse(`${earned} is ${quoted(cell)}. Give a share from 0 to 1, such as 0.25.`);
      totals.set(labelKey(period), (totals.get(labelKey(period)) ?? 0) + share * quote.premium.quoted);
    }
  }
  return totals;
}
