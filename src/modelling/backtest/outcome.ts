// What an account claimed in a year, and how much of that year the data can show.
import type { CompiledPeril } from '../../book/compile/book.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { dayNumber, midpoint } from '../../core/calendar.js';
import { sumOf } from '../../core/sum-of.js';
import { patternsOf } from '../../pricing/experience/expectation.js';
import { trendsOf, type Trends } from '../../pricing/exposure/basis.js';
import type { Development } from '../../studies/development/keys.js';
import { reportedShares, valuationDay } from '../../studies/development/patterns.js';
import type { ModelData } from '../data/model-data.js';
import { developmentOf } from '../model-parts.js';
import type { Model } from '../model.js';
import { coverOf, type AccountYear } from './account-years.js';
import type { Maturity } from './maturity.js';
import { paidBetween } from './paid.js';
import type { ActualClaims } from './result.js';

export interface Valuation {
  /** Undefined for a peril whose claims are at ultimate. */
  of(peril: string): { asAt: number; development: Development } | undefined;
  /** −∞ where all are. */
  latest: number;
}

export function valuationOf(model: Model, data: ModelData): Valuation {
  const byPeril = new Map(
    [...data.claims.keys()].flatMap((peril) => {
      const development = developmentOf(model, peril);
      const asAt = development.asAt === undefined ? undefined : valuationDay(development);
      return asAt === undefined ? [] : [[peril, { asAt, development }] as const];
    }),
  );
  return {
    of: (peril) => byPeril.get(peril),
    latest: Math.max(...[...byPeril.values()].map(({ asAt }) => asAt)),
  };
}

export interface PerilOutcome {
  peril: string;
  /** As reported, in that year's money; the cap is in that money too. */
  actual: ActualClaims;
  /** The shares of the year's ultimate claims that should have been reported. */
  reported: { counts: number; amounts: number; capped: number; large: number };
  /** From the book's cost date to that year. */
  trends: Trends;
}

export function outcomeOf(
  year: AccountYear,
  peril: CompiledPeril,
  book: RateBook,
  data: ModelData,
  valuation: Valuation,
  maturity: Maturity,
): PerilOutcome {
  const accidentDay = midpoint(year.start, year.end);
  const trends = trendsOf(
    peril,
    book.costDate === undefined ? accidentDay : dayNumber(book.costDate),
    accidentDay,
  );
  const { cap = Infinity } = peril.definition;
  const claims = year.claims.filter((claim) => claim.peril === peril.name);
  const paid = (low: number, high: number) =>
    sumOf(claims, (claim) => paidBetween(peril.definition, data, claim, trends.severity, low, high));
  const actual = {
    claimCount: sumOf(claims, ({ count }) => count),
    capped: paid(-Infinity, cap),
    large: paid(cap, Infinity),
    gross: sumOf(claims, ({ amount }) => amount),
  };
  const reported = { counts: 1, amounts: 1 };
  const valued = valuation.of(peril.name);
  if (valued) {
    const shares = year.rows.map((row) => ({
      weight: data.exposure[row] / year.exposure,
      ...reportedShares(coverOf(data, row) ?? year, valued.asAt, patternsOf(peril), valued.development),
    }));
    reported.counts = sumOf(shares, ({ weight, counts }) => weight * counts);
    reported.amounts = sumOf(shares, ({ weight, amounts }) => weight * amounts);
  }
  const { counts, amounts } = reported;
  const capped = amounts * maturity(year.rows[0], -Infinity, cap);
  const large = amounts * maturity(year.rows[0], cap, Infinity);
  return { peril: peril.name, actual, reported: { counts, amounts, capped, large }, trends };
}
