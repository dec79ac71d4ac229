import { isDeepStrictEqual } from 'node:util';
import { compileBook, hasTariff, type CompiledBook } from '../../book/compile/book.js';
import { hasCostModel, type RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { listed } from '../../core/label.js';
import type { Progress } from '../../core/progress.js';
import { policyName } from '../../pricing/portfolio/rate.js';
import { bookPremium, type ExpectedClaims } from '../../pricing/schema/quote.js';
import type { Folder } from '../../tables/folder.js';
import type { TableSource } from '../../tables/table.js';
import { diffBooks } from './book-differences.js';
import { causesOf, ClaimMoves } from './causes.js';
import { comparisonExhibits } from './exhibits.js';
import { bandsOfChange, impactOf, moversOf, movesBeyond, type Repriced } from './impact.js';
import { withCommonColumns } from './layouts.js';
import { eachPolicy, type Portfolio } from './portfolio.js';
import type { ComparisonResult, UnpricedPolicy } from './result.js';
import { segmentImpacts } from './segments.js';
import { tariffCauses } from './tariff-causes.js';

export interface CompareOptions extends Omit<Portfolio, 'source' | 'folder'> {
  /** Columns to break the change down by, besides the book's factors. */
  by?: string[];
  /** The sizes of move to give the share of policies beyond. */
  moves?: number[];
  progress?: Progress;
}

const MOST_UNPRICED = 50;

/**
 * Lists the differences between two rate books, and prices a policy file on both to show who would pay more
 * or less, as `ratebook compare` does. It compares tariff premiums if either book has a tariff, and
 * otherwise technical premiums. The options are `inception`, which is required, `business` (`new` or
 * `renewal`), and `period`, `by` and `id`, which match the command's flags.
 *
 * @example
 * import { compareBooks, localFolder, readBook, sealBook } from 'ratebook';
 *
 * const current = await readBook('rating-tables/liability');
 * const proposed = sealBook({ ...current, pricing: { ...current.pricing, profit: 0.12 } });
 * const folder = localFolder('models/liability');
 * const options = { inception: '2027-01-01', period: '2025' };
 * const result = await compareBooks(current, proposed, { file: 'policies.csv.gz' }, folder, options);
 * console.log(result.differences, result.dislocation);
 */
export async function compareBooks(
  oldBook: RateBook,
  newBook: RateBook,
  source: TableSource,
  folder: Folder,
  { by = [], moves = [0.05, 0.1, 0.2], progress, ...terms }: CompareOptions,
): Promise<ComparisonResult> {
  checkCurrency(oldBook, newBook);
  const portfolio = { source, folder, ...terms };
  const alike = await withCommonColumns(oldBook, newBook);
  const books = { old: await compileBook(alike.old), new: await compileBook(alike.new) };
  const { policies, unpriced, claims, rows, warnings } = await reprice(books, portfolio, progress);
  progress?.('Sorting the policies into segments', 0.5);
  const segments = await segmentImpacts(books, portfolio, policies, by);
  const compared = new Set(policies.map(({ firstRow }) => firstRow));
  const totalOn = async (book: CompiledBook) => {
    progress?.('Splitting the change by cause', 0.7);
    let total = 0;
    await eachPolicy(book, portfolio, ({ firstRow, quote }) => {
      if (compared.has(firstRow)) total += quote ? bookPremium(quote.premium) : NaN;
    });
    return Number.isNaN(total) ? undefined : total;
  };
  const causes = await (hasTariff(books.old) || hasTariff(books.new)
    ? tariffCauses(books, policies, totalOn)
    : causesOf(books, terms.inception, policies, claims, totalOn));
  const findings = {
    ...tableFindings(oldBook, newBook, terms.inception),
    rows,
    ...impactOf(policies),
    bands: bandsOfChange(policies),
    dislocation: moves.map((beyond) => ({
      beyond,
      share: policies.filter((policy) => movesBeyond(policy, beyond)).length / policies.length,
    })),
    causes,
    segments,
    movers: moversOf(policies),
    unpricedCount: unpriced.length,
    unpriced: unpriced.slice(0, MOST_UNPRICED),
  };
  if (
    findings.differences.some(({ part, item }) => part === 'credibility' || item.startsWith('credibility'))
  ) {
    warnings.push(
      'The books differ in credibility. That is not in the change, as policies are priced without their experience.',
    );
  }
  if (hasTariff(books.new) && hasCostModel(newBook) && !isDeepStrictEqual(oldBook.perils, newBook.perils))
    warnings.push(
      "The change is in the tariff's premium, which the new cost model does not move. `rate` shows the tariff's adequacy.",
    );
  if (newBook.pricing?.renewalCap) warnings.push('The change is shown before the renewal cap is applied.');
  return { ...findings, exhibits: comparisonExhibits(findings), warnings };
}

/** Where no portfolio can be priced on both books, for the reason in `warning`. */
export function compareTables(
  oldBook: RateBook,
  newBook: RateBook,
  inception: string,
  warning: string,
): ComparisonResult {
  const findings = {
    ...tableFindings(oldBook, newBook, inception),
    rows: 0,
    ...impactOf([]),
    bands: [],
    dislocation: [],
    causes: [],
    segments: [],
    movers: moversOf([]),
    unpricedCount: 0,
    unpriced: [],
  };
  return { ...findings, exhibits: comparisonExhibits(findings), warnings: [warning] };
}

const tableFindings = (oldBook: RateBook, newBook: RateBook, inception: string) => ({
  old: { name: oldBook.name, version: oldBook.version },
  new: { name: newBook.name, version: newBook.version },
  currency: newBook.currency,
  inception,
  premium: [oldBook, newBook].some((book) => hasTariff({ book }))
    ? ('tariff' as const)
    : ('technical' as const),
  differences: diffBooks(oldBook, newBook),
});

export function checkCurrency(oldBook: RateBook, { currency }: Pick<RateBook, 'currency'>): void {
  if (oldBook.currency === currency) return;
  throw new InputError(
    `The old book is in ${oldBook.currency} and the new in ${currency}. Compare books of one currency.`,
  );
}

async function reprice(
  books: Record<'old' | 'new', CompiledBook>,
  portfolio: Portfolio,
  progress?: Progress,
) {
  const before: (string | { premium: number; expected: ExpectedClaims })[] = [];
  progress?.('Pricing on the old book', 0);
  const onOld = await eachPolicy(books.old, portfolio, ({ quote, reason }) =>
    before.push(quote ? { premium: bookPremium(quote.premium), expected: quote.expected } : reason!),
  );
  const policies: Repriced[] = [];
  const unpriced: UnpricedPolicy[] = [];
  const claims = new ClaimMoves();
  let rows = 0;
  progress?.('Pricing on the new book', 0.25);
  const onNew = await eachPolicy(books.new, portfolio, (rated, position) => {
    const { quote, reason, firstRow } = rated;
    const [old, policy] = [before[position], policyName(rated)];
    rows += rated.rows;
    if (!quote) unpriced.push({ policy, book: typeof old === 'string' ? 'both' : 'new', reason: reason! });
    else if (typeof old === 'string') unpriced.push({ policy, book: 'old', reason: old });
    else {
      policies.push({ policy, firstRow, oldPremium: old.premium, newPremium: bookPremium(quote.premium) });
      claims.add(old.expected, quote.expected);
    }
  });
  const { file } = portfolio.source;
  if (policies.length === 0) {
    throw new InputError({ file, message: `No policy can be priced on both books. ${unpriced[0].reason}` });
  }
  const warnings = [...new Set([...onOld.warnings, ...onNew.warnings])];
  if (unpriced.length > 0) {
    warnings.push(
      `Policies that a book cannot price are left out: ${unpriced.length}. The first is ${unpriced[0].policy}; ${unpriced[0].reason}`,
    );
  }
  if (portfolio.period === undefined && onNew.periods.length > 1) {
    warnings.push(
      `${file} holds the periods ${listed(onNew.periods)}, and all are priced. Choose one to see the policies in force.`,
    );
  }
  return { policies, unpriced, claims, rows, warnings };
}
