// Increased-limit factors and excess credits by class, through the code that prices a quote.
import type { CompiledBook, CompiledPeril } from '../../../book/compile/book.js';
import type { FactorValue } from '../../../book/compile/factor-reader.js';
import { hasClaimSizes } from '../../../book/schema/rate-book.js';
import { isStated } from '../../../book/schema/stated-curves.js';
import { ratioOf } from '../../../core/ratio-of.js';
import { applyCover } from '../../../pricing/cover/cover.js';
import { basisOf, type Basis } from '../../../pricing/exposure/basis.js';
import { addItem } from '../../../pricing/exposure/book-totals.js';
import { onBook } from '../../../pricing/exposure/costed-risk.js';
import { totalOf, type PerilCost } from '../../../pricing/exposure/peril-cost.js';
import { emptyTotals, type OwnTerms } from '../../../pricing/exposure/totals.js';
import { Notes } from '../../../pricing/notes.js';
import { roundNumbers } from '../../../statistics/round-numbers.js';
import { ANY_DAY } from '../../any-day.js';
import { baseLevels, itemClasses } from './classes.js';
import { largeClaimSize } from './layers.js';
import type { CoverTables } from './result.js';

/** The highest limit shown, short of the book's own, as a multiple of the lowest. */
const LIMIT_REACH = 100;
const MOST_EXCESSES = 6;

/** One peril's claims alone, in the money of the cost date, and split at the cap whatever the risk's size. */
function basisFor(compiled: CompiledBook, peril: CompiledPeril): Basis {
  const { definition } = peril;
  const large = definition.large && { ...definition.large, limitTable: undefined };
  const atCap = { ...peril, definition: { ...definition, large } };
  return {
    ...basisOf({ ...compiled, rules: [] }, { inception: ANY_DAY }),
    perils: [{ peril: atCap, trends: { frequency: 1, severity: 1 } }],
    rates: [],
  };
}

function costOfItem(basis: Basis, values: FactorValue[]): PerilCost | undefined {
  const totals = emptyTotals(basis);
  const faults = addItem(totals, basis, 1, values, {});
  const cost = faults ? undefined : onBook(basis, totals, {}).costs[0];
  return cost && totalOf(cost) > 0 ? cost : undefined;
}

/** Round limits and excesses, within what the book's claims reach. */
function termsFor({ definition, curve, largestClaim }: CompiledPeril, costs: PerilCost[]) {
  const { cap, cover, sizes } = definition;
  const bookExcess = cover?.excess ?? 0;
  const means = costs.flatMap((cost) =>
    cost.sizes.standard.map(({ part, from, to }) => part.curve.mean(from, to)),
  );
  const start = largeClaimSize(
    cap,
    means.reduce((least, mean) => Math.min(least, mean)),
  );
  const isReached = (amount: number) =>
    amount < largestClaim &&
    (curve ? curve.survival(amount) > 0 : amount < (sizes!.largestClaim ?? Infinity));
  const limits = [start, ...roundNumbers(1.5 * start, LIMIT_REACH * start, [1, 2, 5])].filter(isReached);
  // A quote refers an excess under the lowest in the data.
  const lowest = Math.max(bookExcess, sizes?.lowestExcess ?? 0);
  const low = Math.max(start / 100, 1.01 * bookExcess, lowest);
  const excesses = roundNumbers(
    low,
    Math.max(2 * start, 5 * lowest),
    low > start / 50 ? [1, 2.5, 5] : [1, 5],
  );
  return {
    bookExcess,
    limits: cover?.limit === undefined ? limits : [...limits, cover.limit],
    // An excess that a factor prices is among the relativities.
    excesses:
      cover?.excessFactor === undefined
        ? excesses.filter((excess) => isReached(excess - bookExcess)).slice(0, MOST_EXCESSES)
        : [],
  };
}

export function coverTables(compiled: CompiledBook, peril: CompiledPeril): CoverTables | null {
  // A stated curve is its own table.
  if (!hasClaimSizes(peril.definition) || isStated(peril.definition.curve)) return null;
  const basis = basisFor(compiled, peril);
  const costed = itemClasses(compiled, peril).flatMap(({ values, ...names }) => {
    const cost = costOfItem(basis, values);
    return cost ? [{ ...names, cost }] : [];
  });
  if (costed.length === 0) return null;
  const terms = termsFor(
    peril,
    costed.map(({ cost }) => cost),
  );
  const classes = costed.map(({ cost, ...names }) => {
    const costOn = (own: OwnTerms) => totalOf(applyCover(compiled, cost, own, new Notes()).cost);
    const [standard, byLimit] = [costOn({}), terms.limits.map((limit) => costOn({ limit }))];
    return {
      ...names,
      largeLoad:
        peril.definition.cap === undefined ? null : ratioOf(cost.large + cost.catastrophe, cost.attritional),
      limitFactors: byLimit.map((each) => ratioOf(each, byLimit[0])),
      excessCredits: terms.excesses.map((excess) => ratioOf(standard - costOn({ excess }), standard)),
    };
  });
  const costDate = peril.definition.trend?.severity === undefined ? null : (compiled.book.costDate ?? null);
  return { ...terms, costDate, base: baseLevels(compiled, peril), classes };
}
