// Matches a claims listing to the bound policies, ready to be stored.
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { counted } from '../../core/format.js';
import { listed, quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import type { ListedRow } from '../../monitor/listing.js';
import { matchClaims } from '../../monitor/matching.js';
import type { WatchedPolicy } from '../../monitor/portfolio.js';
import { policyNumberOf } from '../../store/claims/bound-policies.js';
import type { NewListing } from '../../store/claims/listings.js';
import { referenceNumber } from '../../store/quotes/quotes.js';
import type { BoundBusiness } from './bound-business.js';

export interface ListingRequest {
  file: string;
  asAt: string;
  books?: string[];
  complete?: boolean;
}

type ReadRows = (currency?: string) => Promise<{ rows: ListedRow[]; warnings: string[] }>;

export function requireBound({ portfolios }: BoundBusiness, book: string, path: string): void {
  if (portfolios.has(book)) return;
  const hint =
    portfolios.size > 0
      ? suggestion(book, [...portfolios.keys()], 'books with policies')
      : 'Bind some policies first.';
  throw new InputError({ path, message: `No policy is bound on a book named ${quoted(book)}. ${hint}` });
}

/** By reference, each policy and then its other years, since an insurer often keeps one number through renewals. */
async function policiesNamed(business: BoundBusiness, rows: ListedRow[]) {
  const all = [...business.portfolios.values()].flatMap(({ policies }) => [...policies.values()]);
  const renewals = new Map(all.map((policy) => [policy.renews, policy]));
  const chain = (
    from: WatchedPolicy | undefined,
    next: (policy: WatchedPolicy) => WatchedPolicy | undefined,
  ): WatchedPolicy[] => (from ? [from, ...chain(next(from), next)] : []);
  const named = new Map<string, WatchedPolicy[]>();
  for (const name of new Set(rows.map(({ policy }) => policy))) {
    const seq = referenceNumber(name);
    let policy = seq === undefined ? undefined : business.policy(seq);
    if (!policy && (seq !== undefined || /^[\da-f-]{36}$/.test(name)))
      policy = business.policy(
        (await policyNumberOf(business.records.db, seq === undefined ? { id: name } : { seq })) ?? -1,
      );
    named.set(name, [
      ...chain(policy, ({ number }) => renewals.get(number)),
      ...chain(policy, ({ renews }) => business.policy(renews ?? -1)).slice(1),
    ]);
  }
  return named;
}

export async function prepareListing(
  business: BoundBusiness,
  request: ListingRequest,
  read: ReadRows,
): Promise<NewListing> {
  const { file, asAt, books: asked, complete = false } = request;
  await business.catchUp();
  const { portfolios } = business;
  if (portfolios.size === 0)
    throw new InputError('No policy has been bound, so there is nothing to match the claims to.');
  asked?.forEach((book, at) => requireBound(business, book, `books[${at}]`));
  const currencies = new Set<string>();
  for (const book of asked ?? portfolios.keys())
    for (const { version } of portfolios.get(book)!.policies.values())
      currencies.add(version.compiled.book.currency);
  const { rows, warnings } = await read(currencies.size === 1 ? [...currencies][0] : undefined);
  const named = await policiesNamed(business, rows);
  const {
    content,
    books: seen,
    ...outcome
  } = await matchClaims(rows, dayNumber(asAt), {
    named: (reference) => named.get(reference)!,
    coverOf: (policy) => business.coverOf(policy),
  });
  // A book that the listing says nothing of would otherwise seem to have had no claims.
  const books =
    asked || rows.length > 0
      ? [...new Set([...(asked ?? []), ...seen])].sort()
      : [...portfolios.keys()].sort();
  const others = [...portfolios.keys()].filter((book) => !books.includes(book));
  if (books.length === 0)
    warnings.push(
      "No row names a bound policy, so the listing is not used. Give each policy's reference, such as Q-000042.",
    );
  else if (others.length > 0 && !asked)
    warnings.push(
      `The listing has no claims on ${listed(others)}, so it is not used for ${others.length > 1 ? 'those books' : 'that book'}. If there really were no claims, load it again and name every book that it covers.`,
    );
  const { claimCount } = outcome.unmatched;
  if (claimCount > 0)
    warnings.push(
      `${counted(claimCount, 'claim matches', 'claims match')} no policy on cover, and ${claimCount > 1 ? 'are' : 'is'} not counted.`,
    );
  return {
    file,
    asAt,
    books,
    complete,
    content,
    bookOf: (policy) => business.policy(policy)!.version.compiled.book.name,
    outcome: { ...outcome, warnings: [...warnings, ...outcome.warnings] },
  };
}
