// A pattern is of a period's whole cost. Small claims develop sooner than that, and large ones later.
import type { CompiledPeril } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { dayNumber } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { patternsOf } from '../../pricing/experience/expectation.js';
import { trendsOf } from '../../pricing/exposure/basis.js';
import type { Development } from '../../studies/development/keys.js';
import { accidentDays, cohortsOf } from '../assumptions/cohorts.js';
import { developClaims } from '../assumptions/develop.js';
import { rowCoverOf } from '../assumptions/row-cover.js';
import type { Claims, ModelData } from '../data/model-data.js';
import { paidBetween } from './paid.js';

/** For a row's period, the share of a layer that is reported, over the share of the whole cost that is. */
export type Maturity = (row: number, low: number, high: number) => number;

const EVEN: Maturity = () => 1;

/** From the claims, developed as the fit develops them. It only scales a score, and reaches no book. */
export function maturityOf(
  peril: CompiledPeril,
  { costDate }: RateBook,
  data: ModelData,
  valued: { asAt: number; development: Development } | undefined,
): Maturity {
  const { definition } = peril;
  const { counts, amounts } = patternsOf(peril);
  if (!definition.sizes || !valued || !amounts) return EVEN;
  const cohorts = cohortsOf(data);
  if (!cohorts) return EVEN;
  const reported = data.claims.get(peril.name)!;
  let developed: Claims;
  try {
    const rowCover = rowCoverOf({ ...definition, data, claims: reported });
    developed = developClaims(
      { data, rowCover, warnings: [] },
      reported,
      cohorts,
      valued.asAt,
      { counts, amounts },
      valued.development,
    );
  } catch (error) {
    // Such as a period that starts after the valuation, of which nothing is expected anyway.
    if (error instanceof InputError) return EVEN;
    throw error;
  }
  const trends = accidentDays(cohorts).map(
    (day) => trendsOf(peril, costDate === undefined ? day : dayNumber(costDate), day).severity,
  );
  const totalsIn = (claims: Claims, low: number, high: number) => {
    const totals = new Float64Array(cohorts.size);
    claims.rows.forEach((row, at) => {
      const claim = { row, count: claims.counts[at], amount: claims.amounts[at] };
      totals[cohorts.codes[row]] += paidBetween(
        definition,
        data,
        claim,
        trends[cohorts.spanOfRow[row]],
        low,
        high,
      );
    });
    return totals;
  };
  const known = new Map<string, Float64Array>();
  const sharesIn = (low: number, high: number) => {
    const key = `${low} ${high}`;
    if (!known.has(key)) {
      const ultimate = totalsIn(developed, low, high);
      known.set(
        key,
        totalsIn(reported, low, high).map((cost, cohort) => cost / ultimate[cohort]),
      );
    }
    return known.get(key)!;
  };
  const whole = sharesIn(-Infinity, Infinity);
  return (row, low, high) => {
    const relative = sharesIn(low, high)[cohorts.codes[row]] / whole[cohorts.codes[row]];
    return relative > 0 && relative < Infinity ? relative : 1;
  };
}
