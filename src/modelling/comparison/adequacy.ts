// Where a tariff charges more or less than the book's cost model says it should.
import type { CompiledBook } from '../../book/compile/book.js';
import { ratioOf } from '../../core/ratio-of.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import type { RatedPolicy } from '../../pricing/portfolio/rate.js';
import { impactOf, type Repriced } from './impact.js';
import type { Portfolio } from './portfolio.js';
import type { Impact } from './result.js';
import { segmentImpacts } from './segments.js';

export interface Adequacy {
  policies: number;
  technical: number;
  tariff: number;
  /** Tariff over technical. */
  adequacy: number | null;
}

export interface PortfolioAdequacy extends Adequacy {
  segments: { factor: string; levels: (Adequacy & { label: string })[] }[];
}

/** The two premiums of each policy that was priced, as if they were an old book's and a new one's. */
export const bothPremiums = (policies: RatedPolicy[]): Repriced[] =>
  policies.flatMap(({ firstRow, quote }) =>
    quote
      ? { policy: '', firstRow, oldPremium: quote.premium.technical, newPremium: quote.premium.tariff! }
      : [],
  );

const asAdequacy = ({ policies, oldPremium, newPremium }: Impact): Adequacy => ({
  policies,
  technical: oldPremium,
  tariff: newPremium,
  adequacy: ratioOf(newPremium, oldPremium),
});

/** By the columns in `by`, and then by each factor that either premium rates on. */
export async function adequacyBySegment(
  book: CompiledBook,
  portfolio: Portfolio,
  policies: Repriced[],
  by: string[],
): Promise<PortfolioAdequacy> {
  const segments = await segmentImpacts({ old: book, new: book }, portfolio, policies, by);
  return {
    ...asAdequacy(impactOf(policies)),
    segments: segments.map(({ factor, levels }) => ({
      factor,
      levels: levels.map((level) => ({ label: level.label, ...asAdequacy(level) })),
    })),
  };
}

export function adequacyExhibits(result: PortfolioAdequacy, by?: string[]): Exhibit[] {
  const cells = ({ policies, technical, tariff, adequacy }: Adequacy) => [
    policies,
    technical,
    tariff,
    adequacy,
  ];
  const exhibit = (title: string, heading: string, rows: Exhibit['rows']): Exhibit => ({
    title,
    columns: [
      { label: heading, format: 'text' },
      { label: 'Policies', format: 'integer' },
      { label: 'Technical', format: 'money' },
      { label: 'Tariff', format: 'money' },
      { label: 'Adequacy', format: 'percent' },
    ],
    rows,
  });
  return [
    exhibit('Tariff against technical premium', 'Portfolio', [['All', ...cells(result)]]),
    ...result.segments
      .filter(({ factor, levels }) => by?.includes(factor) ?? levels.length > 1)
      .map(({ factor, levels }) =>
        exhibit(
          `Adequacy by ${factor}`,
          factor,
          levels.map((level) => [level.label, ...cells(level)]),
        ),
      ),
  ];
}
