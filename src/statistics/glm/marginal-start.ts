// From the overall mean, Newton's first step takes a relativity of 7 for one of e⁶, and several more go in
// coming back. One pass of the method of marginal totals starts it far nearer.
import { HELD, type PlacedTerm } from './layout.js';
import { predictorOf } from './link.js';
import { strengthsIn } from './penalty.js';
import type { Codes } from './problem.js';
import type { Coefficients } from './result.js';
import type { System } from './system.js';

/** In claims: each level starts with this many at the average, so that a thin one stays near it. */
const PRIOR = 1;
/** A band with fewer claims is pooled with those beside it. */
const ENOUGH = 20;

const isPenalisedFactor = ({ term, values, columnCount }: PlacedTerm) =>
  term.variables.length === 1 && !values && columnCount > 0 && strengthsIn(term.penalty).length > 0;

/** For counts with penalised one-way tables, which are the large fits, and cannot run off to infinity. */
export function marginalStart({ family, cells, layout, nullMean }: System): Coefficients | undefined {
  if (family.name !== 'poisson' || !layout.terms.some(isPenalisedFactor)) return undefined;
  const exposure = cells.weights.slice();
  let intercept = predictorOf(nullMean);
  const terms = layout.terms.map((term) => {
    if (!isPenalisedFactor(term)) return { coefficients: [] };
    const [expected, observed] = [exposure, cells.totals].map((values) => totalsBy(term, values));
    const { ridge = 0, neighbours } = term.term.penalty!;
    const isChain = neighbours?.links.length === term.entryCount - 1;
    const relativities = observed.map((count, entry) => {
      let units = expected[entry];
      for (let reach = 1; isChain && count < ENOUGH && reach < term.entryCount; reach++) {
        count += (observed[entry - reach] ?? 0) + (observed[entry + reach] ?? 0);
        units += (expected[entry - reach] ?? 0) + (expected[entry + reach] ?? 0);
      }
      return (count + ridge + PRIOR) / (nullMean * units + ridge + PRIOR);
    });
    multiplyBy(exposure, relativities, term.entries);
    const base = relativities[term.columns.indexOf(HELD)] ?? 1;
    intercept += predictorOf(base);
    return { coefficients: Array.from(relativities, (relativity) => predictorOf(relativity / base)) };
  });
  return { intercept, terms };
}

function totalsBy({ entries, entryCount }: PlacedTerm, values: Float64Array): Float64Array {
  const totals = new Float64Array(entryCount);
  for (let cell = 0; cell < values.length; cell++)
    if (values[cell] > 0) totals[entries[cell]] += values[cell];
  return totals;
}

function multiplyBy(values: Float64Array, multiples: Float64Array, entries: Codes): void {
  for (let cell = 0; cell < values.length; cell++) values[cell] *= multiples[entries[cell]];
}
