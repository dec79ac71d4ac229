// The flat and charged methods know nothing of a risk's factors. They must still know its terms: under a high
// excess there are few claims, and no capped cost at all.
import type { CompiledBook, CompiledPeril } from '../../book/compile/book.js';
import { ratioOr } from '../../core/ratio-of.js';
import { costRisk } from '../../pricing/cost-risk.js';
import { basisOf } from '../../pricing/exposure/basis.js';
import { costOf, passingOf, slicesOn } from '../../pricing/exposure/size-mix.js';
import { ownTerms } from '../../pricing/exposure/totals.js';
import { ANY_DAY } from '../any-day.js';
import { itemReader } from '../data/items.js';
import type { ModelData } from '../data/model-data.js';
import type { PerilDetail } from '../fit/fit-result.js';
import type { ActualClaims } from './result.js';

/** In proportion, what the average risk claims on a row's terms. `trend` moves its losses against those terms. */
export type OnTerms = (row: number, trend: number) => ActualClaims;

/** The average risk is a mixture of this many of the fitted rows. */
const SAMPLE = 40;

/** Undefined where every row, in every year, has the same share of each loss. */
export function averageRisk(
  compiled: CompiledBook,
  peril: CompiledPeril,
  { data: fitted }: PerilDetail,
  data: ModelData,
): OnTerms | undefined {
  const { sizes, cover, trend, cap = Infinity } = peril.definition;
  const isMovedByTrend = trend?.severity !== undefined && (cover?.excess ?? 0) > 0;
  if (!sizes || !(data.excess ?? data.limit ?? isMovedByTrend)) return undefined;
  const itemOf = itemReader(fitted, compiled.book);
  // Steps of the golden ratio do not line up with any cycle in the file's order.
  const items = Array.from({ length: SAMPLE }, (_, at) => ({
    ...itemOf(Math.floor(((at * 0.618034) % 1) * fitted.rowCount)),
    terms: undefined,
  }));
  const risk = { inception: compiled.book.costDate ?? ANY_DAY, perils: [peril.name], items };
  const mix = costRisk(basisOf(compiled, risk), risk).costs[0].sizes;
  const known = new Map<string, ActualClaims>();
  return (row, severityTrend) => {
    const terms = ownTerms(data.excess?.[row] ?? NaN, data.limit?.[row] ?? NaN);
    const key = `${terms.excess} ${terms.limit} ${severityTrend}`;
    if (!known.has(key)) {
      const slices = slicesOn(peril, mix, severityTrend, terms);
      const [capped, large] = [costOf(slices, -Infinity, cap), costOf(slices, cap)];
      known.set(key, { claimCount: passingOf(slices), capped, large, gross: capped + large });
    }
    return known.get(key)!;
  };
}

/** The same claims for each unit of their whole cost, which is what a premium measures. */
export const perUnitOfCost = ({ capped, large, gross }: ActualClaims): ActualClaims => ({
  claimCount: 0,
  capped: ratioOr(capped, gross, 1),
  large: ratioOr(large, gross, 0),
  gross: 1,
});
