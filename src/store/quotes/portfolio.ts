import { sql } from 'kysely';
import { toMajor } from '../../actuarial/money.js';
import type { Grouping, PortfolioRow } from '../records/quote.js';
import type { Database } from '../tables.js';
import { columnDigits } from './column-digits.js';
import { matchingQuotes, type QuoteFilter } from './search.js';

const groups = {
  underwriter: sql<string>`underwriter`,
  owner: sql<string>`owner`,
  team: sql<string | null>`team`,
  broker: sql<string | null>`broker`,
  class: sql<string>`book`,
  month: sql<string>`substr(inception, 1, 7)`,
};

const ratio = (top: number, bottom: number) => (bottom > 0 ? top / bottom : null);

/** Policies as they were bound, whether or not since cancelled. Currencies are never added together. */
export async function portfolioView(
  db: Database,
  filter: QuoteFilter,
  by?: Grouping,
): Promise<PortfolioRow[]> {
  const rows = await matchingQuotes(db, filter)
    .where('status', 'in', ['bound', 'cancelled'])
    .where('kind', 'in', ['new', 'renewal'])
    .select([
      (by ? groups[by] : sql<null>`cast(null as text)`).as('label'),
      'currency',
      sql<number>`cast(count(*) as integer)`.as('policies'),
      sql<number>`cast(count(as_if) as integer)`.as('renewals'),
      sql<number>`sum(quoted)`.as('quoted'),
      sql<number>`sum(technical)`.as('technical'),
      // A tariff with no cost model has no technical premium to be set against.
      sql<number>`sum(case when technical > 0 then quoted else 0 end)`.as('costed'),
      sql<number>`sum(written)`.as('written'),
      sql<number>`sum(claims)`.as('claims'),
      sql<number>`coalesce(sum(as_if), 0)`.as('asIf'),
      sql<number>`sum(case when as_if is null then 0 else quoted end)`.as('renewed'),
    ])
    .groupBy(['label', 'currency'])
    .execute();
  return rows
    .sort((a, b) => (a.label ?? '').localeCompare(b.label ?? '') || a.currency.localeCompare(b.currency))
    .map(
      ({
        label,
        currency,
        policies,
        renewals,
        quoted,
        technical,
        costed,
        written,
        claims,
        asIf,
        renewed,
      }) => {
        const major = (amount: number) => toMajor(amount, columnDigits(currency));
        return {
          group: label,
          currency,
          policies,
          quoted: major(quoted),
          technical: major(technical),
          written: major(written),
          adequacy: ratio(costed, technical),
          lossRatio: ratio(claims, costed),
          renewals,
          rateChange: ratio(renewed - asIf, asIf),
        };
      },
    );
}
