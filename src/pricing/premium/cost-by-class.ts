import { groupBy } from '../../core/group-by.js';
import { sumOf } from '../../core/sum-of.js';
import { applyCover } from '../cover/cover.js';
import { onBook, type CostedRisk } from '../exposure/costed-risk.js';
import { hasOwnTerms } from '../exposure/item-terms.js';
import { rateItems, scheduleOf } from '../exposure/items.js';
import { totalOf } from '../exposure/peril-cost.js';
import { Notes } from '../notes.js';
import type { PolicyTerms } from '../schema/risk.js';

/** By level of the factor that profit depends on, the items' claims on the policy's cover. */
export function costByClass({ basis, totals, risk }: CostedRisk, terms: PolicyTerms): number[] | undefined {
  const atBookRates = totals.costByClass;
  if (!risk || (atBookRates?.filter((cost) => cost > 0).length ?? 0) < 2) return atBookRates;
  if (!hasOwnTerms(terms) && !risk.items.some(hasOwnTerms)) return atBookRates;
  const { compiled } = basis;
  const { index } = compiled.factors.byName.get(compiled.pricing.profitByClass!.by)!;
  const schedule = scheduleOf(basis, risk);
  const codes: number[] = [];
  rateItems(basis, schedule, (_, values) => codes.push(values[index].code));
  const costs: number[] = [];
  for (const [code, own] of groupBy(codes.keys(), (at) => codes[at])) {
    const items = own.map((at) => risk.items[at]);
    const alone = onBook(basis, rateItems(basis, { ...schedule, items }), risk);
    costs[code] = sumOf(alone.costs, (cost) => totalOf(applyCover(compiled, cost, terms, new Notes()).cost));
  }
  return costs;
}
