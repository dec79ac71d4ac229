// A risk's expected claims on the book's own cover: the part of a quote that its options share.
import type { CompiledBook, CompiledPeril } from '../../book/compile/book.js';
import { sumOf } from '../../core/sum-of.js';
import type { ExperienceRating } from '../schema/quote.js';
import type { Risk } from '../schema/risk.js';
import type { Worksheet } from '../worksheet.js';
import { basisOf, type Basis } from './basis.js';
import { beyondLoadTable, bookCost, type Grades } from './book-cost.js';
import { applies } from './book-totals.js';
import { rateItems, scheduleOf } from './items.js';
import { totalOf, type PerilCost } from './peril-cost.js';
import type { BookTotals } from './totals.js';

export interface CostedRisk {
  basis: Basis;
  totals: BookTotals;
  costs: PerilCost[];
  /** The perils' claims on the book, after blending, and after risk adjustments. */
  stages: { book: number; blended: number; adjusted: number };
  ratings: ExperienceRating[] | undefined;
  experienceYears: number;
  /** For a book with steps. A portfolio's rows give none. */
  risk?: Risk;
}

/** A risk on the book alone, from its items' totals. */
export function onBook(basis: Basis, totals: BookTotals, grades: Grades, sheet?: Worksheet): CostedRisk {
  sheet?.begin(basis.perils.length > 0 ? 'book' : 'tariff');
  sheet?.number('term', 'Term, in years', basis.term);
  const costs = basis.perils.map((covered, at) =>
    bookCost(
      covered,
      { claimCount: totals.counts[at], cost: totals.costs[at], classes: totals.sizeClasses?.[at] },
      basis.term,
      grades,
      sheet,
    ),
  );
  if (basis.farTrend) totals.notes.refer('range', basis.farTrend);
  for (const cost of costs) {
    const reason = beyondLoadTable(cost);
    if (reason) totals.notes.refer('range', reason);
  }
  const book = sumOf(costs, totalOf);
  const stages = { book, blended: book, adjusted: book };
  return { basis, totals, costs, stages, ratings: undefined, experienceYears: 0, risk: undefined };
}

/** The quoted perils that apply to at least one item. */
export function perilsOnCover(compiled: CompiledBook, risk: Risk): CompiledPeril[] {
  const basis = basisOf(compiled, risk);
  const covered = new Set<CompiledPeril>();
  rateItems(basis, scheduleOf(basis, risk), (_item, itemValues) => {
    for (const { peril } of basis.perils) if (applies(peril, itemValues, [])) covered.add(peril);
  });
  return compiled.perils.filter((peril) => covered.has(peril));
}
