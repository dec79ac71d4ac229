// A risk's expected claims on the book's own cover: the part of a quote that its options share.
import type { CompiledBook, CompiledPeril } from '../book/compile.js';
import { InputError } from '../errors.js';
import { sumOf } from '../statistics/sum-of.js';
import { basisOf, type Basis } from './basis.js';
import { applies, type BookTotals } from './book-totals.js';
import { rateExperience } from './experience/rate.js';
import { ItemLines } from './item-lines.js';
import { checkExcessFactors, imposedBy, rateItems, type Schedule } from './items.js';
import { beyondLoadTable, bookCost, totalOf, type Grades, type PerilCost } from './peril-cost.js';
import type { ExperienceRating } from './quote.js';
import { adjustForRisk } from './risk-adjustments.js';
import type { Risk } from './risk.js';
import type { Worksheet } from './worksheet.js';

export interface CostedRisk {
  basis: Basis;
  totals: BookTotals;
  costs: PerilCost[];
  /** The perils' claims on the book, after blending, and after risk adjustments. */
  stages: { book: number; blended: number; adjusted: number };
  ratings: ExperienceRating[] | undefined;
  experienceYears: number;
}

/** A risk on the book alone, from its items' totals. */
export function onBook(basis: Basis, totals: BookTotals, grades: Grades, sheet?: Worksheet): CostedRisk {
  sheet?.begin('book');
  sheet?.number('term', 'Term, in years', basis.term);
  const costs = basis.perils.map((covered, at) =>
    bookCost(covered, { claimCount: totals.counts[at], cost: totals.costs[at] }, basis.term, grades, sheet),
  );
  if (basis.farTrend) totals.notes.refer('range', basis.farTrend);
  for (const cost of costs) {
    const reason = beyondLoadTable(cost);
    if (reason) totals.notes.refer('range', reason);
  }
  const book = sumOf(costs, totalOf);
  const stages = { book, blended: book, adjusted: book };
  return { basis, totals, costs, stages, ratings: undefined, experienceYears: 0 };
}

function scheduleOf(basis: Basis, risk: Risk): Schedule {
  if (risk.items.length === 0) {
    throw new InputError({ path: 'items', message: 'There is nothing to price. Give at least one item.' });
  }
  return {
    items: risk.items,
    path: 'items',
    shared: { values: risk.factors, path: 'factors' },
    imposed: imposedBy(basis, risk),
  };
}

export function costRisk(basis: Basis, risk: Risk, sheet?: Worksheet): CostedRisk {
  const lines = sheet && new ItemLines(basis, sheet);
  const totals = rateItems(basis, scheduleOf(basis, risk), lines?.visit);
  lines?.write(totals);
  if (totals.exposure === 0) totals.notes.warn('No item has any exposure.');
  checkExcessFactors(basis, risk, totals.notes);
  const costed = onBook(basis, totals, risk, sheet);
  if (risk.experience) {
    sheet?.begin('experience');
    Object.assign(costed, rateExperience(costed, risk, risk.experience, sheet));
    costed.stages.blended = sumOf(costed.costs, totalOf);
  }
  if (risk.riskAdjustments) {
    sheet?.begin('cover');
    costed.costs = adjustForRisk(basis, costed.costs, risk.riskAdjustments, sheet);
  }
  costed.stages.adjusted = sumOf(costed.costs, totalOf);
  return costed;
}

/** The quoted perils that apply to at least one item. */
export function perilsOnCover(compiled: CompiledBook, risk: Risk): CompiledPeril[] {
  const basis = basisOf(compiled, risk);
  const covered = new Set<CompiledPeril>();
  rateItems(basis, scheduleOf(basis, risk), (_item, readings) => {
    for (const { peril } of basis.perils) if (applies(peril, readings, [])) covered.add(peril);
  });
  return compiled.perils.filter((peril) => covered.has(peril));
}
