import { groupBy } from '../../core/group-by.js';
import { listed } from '../../core/label.js';
import { sumOf } from '../../core/sum-of.js';
import { monitorBook } from '../../monitor/monitor.js';
import type { BookMonitor, MonitorReport } from '../../monitor/result.js';
import { isInScope, type Scope } from '../../store/access/teams.js';
import { listingsFor, listListings } from '../../store/claims/listings.js';
import type { MonitorQuery } from '../api/monitor.js';
import { listingWarnings, type BoundBusiness } from './bound-business.js';

export async function monitorReport(
  business: BoundBusiness,
  query: MonitorQuery,
  scope?: Scope,
): Promise<MonitorReport> {
  const { from = '', to = '9999', targetAdequacy: adequacy = 1, targetRateChange: rateChange = 0 } = query;
  const targets = { adequacy, rateChange };
  const all = await listListings(business.records.db);
  if (all.length > 0) await business.catchUp();
  const [books, unlisted] = [[] as BookMonitor[], [] as string[]];
  for (const [book, portfolio] of [...business.portfolios].sort(([a], [b]) => a.localeCompare(b))) {
    if ((query.book ?? book) !== book) continue;
    const listings = listingsFor(all, book, query.asAt);
    const asAt = listings.at(0)?.asAt;
    const last = asAt !== undefined && asAt < to ? asAt : to;
    const started = [...portfolio.policies.values()].filter(
      (policy) => policy.inception >= from && policy.inception <= last && isInScope(scope, policy),
    );
    if (asAt === undefined && started.length > 0) unlisted.push(book);
    if (asAt === undefined) continue;
    const held = await business.claimsOf(book, listings);
    for (const policies of groupBy(started, ({ version }) => version.compiled.book.currency).values()) {
      const monitored = monitorBook({ portfolio, policies, claims: held.byPolicy, asAt, targets });
      if (!scope) monitored.warnings.unshift(...listingWarnings(held));
      books.push(monitored);
    }
  }
  const [currency, ...others] = new Set(books.map((each) => each.currency));
  const sum = (key: 'actual' | 'expected') => Number(sumOf(books, ({ total }) => total[key]).toFixed(4));
  return {
    total:
      currency && others.length === 0 ? { currency, actual: sum('actual'), expected: sum('expected') } : null,
    targets,
    books,
    warnings:
      unlisted.length > 0
        ? [`No claims listing covers ${listed(unlisted)}${query.asAt ? ` by ${query.asAt}` : ''}.`]
        : [],
  };
}
