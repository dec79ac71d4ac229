import { setImmediate as nextTurn } from 'node:timers/promises';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { listed } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { boundModel } from '../../monitor/bound-model.js';
import { BoundTables } from '../../monitor/bound-tables.js';
import type { WatchedPolicy } from '../../monitor/portfolio.js';
import { listActivePublications } from '../../store/books/publications.js';
import { listingsFor, listListings } from '../../store/claims/listings.js';
import { readQuote, referenceOf } from '../../store/quotes/quotes.js';
import { timelineOf } from '../quotes/policy.js';
import type { BoundBusiness } from './bound-business.js';
import { requireBound } from './loading.js';

/** By name, the files from which a book can be refreshed, back-tested or compared on its own bound business. */
export async function boundDataFiles(business: BoundBusiness, book: string, upTo?: string) {
  const { records } = business;
  await business.catchUp();
  requireBound(business, book, 'book');
  const listings = listingsFor(await listListings(records.db), book, upTo);
  if (listings.length === 0)
    throw new InputError({ path: 'book', message: `No claims listing covers ${book}. Load one first.` });
  const { asAt } = listings[0];
  const { byPolicy } = await business.claimsOf(book, listings);
  const policies = [...business.portfolios.get(book)!.policies.values()].sort((a, b) => a.number - b.number);
  const published = (await listActivePublications(records.db, book)).at(0);
  const compiled = published ? await records.bookCache(published) : policies.at(-1)!.version.compiled;
  const firstYear = (policy: WatchedPolicy): WatchedPolicy => {
    const earlier = business.policy(policy.renews ?? -1);
    return earlier ? firstYear(earlier) : policy;
  };

  const tables = new BoundTables(compiled, dayNumber(asAt));
  for (const policy of policies) {
    if (
      policy.inception > asAt ||
      policy.cellCount === 0 ||
      policy.version.compiled.book.currency !== compiled.book.currency
    )
      continue;
    const reference = referenceOf(policy.number);
    const timeline = await timelineOf(records, await readQuote(records.db, reference));
    tables.add({
      reference,
      account: referenceOf(firstYear(policy).number),
      timeline,
      claims: byPolicy.get(policy.number) ?? [],
    });
    await nextTurn();
  }
  const { rowCount, warnings, ...written } = tables.finish();
  if (rowCount === 0)
    throw new InputError({
      path: 'book',
      message: `No policy on ${book} has any usable data as at ${asAt}. ${warnings.join(' ')}`.trim(),
    });
  const files: Record<string, string> = {
    'policies.csv': written.policies,
    'claims.csv': written.claims,
    'in-force.csv': written.inForce,
  };
  const lacksPerils = tables.has.unnamedPerils && compiled.perils.length > 1;
  const model = lacksPerils ? undefined : boundModel(compiled.book, tables, asAt);
  if (model?.held.length)
    warnings.push(
      `There are too few claims to refit these, so they stay as they are: ${listed(model.held, 8)}.`,
    );
  if (model) files['model.yaml'] = model.text;
  else {
    const reason = lacksPerils
      ? "Some claims name no peril, and the book's model needs it"
      : 'The book was not fitted from a model';
    warnings.push(`${reason}, so there is no model file.`);
  }
  const { claimCount: fittedOn = 0 } = (compiled.book.provenance?.data ?? {}) as { claimCount?: number };
  const claimCount = sumOf(tables.claimCounts.values(), (count) => count);
  if (model && claimCount < fittedOn / 2) {
    warnings.push(
      `There are ${formatCell(claimCount, 'integer')} claims here, and the book was fitted on ${formatCell(fittedOn, 'integer')}. A refit on these alone is less certain.`,
    );
  }
  return { files, warnings };
}
