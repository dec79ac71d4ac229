// Actual and expected cost, added up by layer and by group. The fit and the back-test both come here.
import { ratioOf } from '../../../core/ratio-of.js';
import { sumOf } from '../../../core/sum-of.js';
import { pick, total, totalsBy } from '../../data/model-data.js';
import { chanceRange } from './chance.js';
import type { Grouping } from './groups.js';
import type { Layers } from './layers.js';
import type { CostComparison } from './result.js';

export interface LayeredCosts {
  layers: Layers;
  /** The row of each entry, and the claims that it stands for. */
  claims: { rows: Int32Array; counts: Float64Array };
  /** By layer, then by entry. */
  actual: Float64Array[];
  /** By row. */
  expectedIn(layer: number): Float64Array;
  groupings: Grouping[];
  /** Multiplies each variance, where the book's figures carry the luck of other claims. */
  varianceFactor?: number;
}

/** A group's totals. Each list is by layer. */
export interface GroupTotals {
  label: string;
  allClaims: number;
  /** The claims with any cost above the cap. */
  largeClaims: number;
  actual: number[];
  expected: number[];
}

/** With fewer claims in a layer, they do not show how far a claim runs there. */
const FEWEST_CLAIMS = 10;

export class Tally {
  readonly layers: Layers;
  readonly whole: GroupTotals;
  readonly byFactor: { grouping: Grouping; groups: GroupTotals[] }[];
  /** By layer: the claims with any cost in it. */
  readonly claimCounts: number[];
  /** By layer: its variance for each unit of expected cost, alone and as part of the cost above the cap. */
  private readonly variances: { alone: number; aboveCap: number }[];

  constructor(costs: LayeredCosts) {
    const { layers, claims, actual, groupings, varianceFactor = 1 } = costs;
    this.layers = layers;
    const reaching = (amounts: Float64Array) =>
      claims.counts.map((count, at) => (amounts[at] > 0 ? count : 0));
    this.claimCounts = actual.map((amounts) => total(reaching(amounts)));
    const aboveCap = new Float64Array(claims.rows.length);
    this.variances = actual.map((amounts, layer) => {
      const { alone, aboveCap: inAll } = varianceOf(layers, layer, amounts, aboveCap);
      if (layer >= layers.firstLarge) amounts.forEach((amount, at) => (aboveCap[at] += amount));
      return { alone: varianceFactor * alone, aboveCap: varianceFactor * inAll };
    });
    const large = reaching(aboveCap);
    // One layer's rows at a time, as there may be millions.
    const expected = actual.map((_, layer) => {
      const byRow = costs.expectedIn(layer);
      return {
        whole: total(byRow),
        byFactor: groupings.map(({ codes, levels }) => totalsBy(codes, levels.length, byRow)),
      };
    });
    this.whole = {
      label: 'Total',
      allClaims: total(claims.counts),
      largeClaims: total(large),
      actual: actual.map(total),
      expected: expected.map(({ whole }) => whole),
    };
    this.byFactor = groupings.map((grouping, at) => {
      const codes = pick(grouping.codes, claims.rows);
      const [allClaims, largeClaims, ...byLayer] = [claims.counts, large, ...actual].map((values) =>
        totalsBy(codes, grouping.levels.length, values),
      );
      const groups = grouping.levels.map((label, level) => ({
        label,
        allClaims: allClaims[level],
        largeClaims: largeClaims[level],
        actual: byLayer.map((totals) => totals[level]),
        expected: expected.map(({ byFactor }) => byFactor[at][level]),
      }));
      return {
        grouping,
        groups: groups.filter((group) => group.allClaims > 0 || group.expected.some(Boolean)),
      };
    });
  }

  /** The weight is what `chance.ts` takes. */
  inLayer(layer: number): Measured {
    const [actual, expected] = [this.whole.actual[layer], this.whole.expected[layer]];
    return { actual, expected, weight: expected / this.variances[layer].alone };
  }

  capped({ actual, expected }: GroupTotals): Omit<Measured, 'weight'> {
    const sum = (values: number[]) => sumOf(values.slice(0, this.layers.firstLarge), Number);
    return { actual: sum(actual), expected: sum(expected) };
  }

  /** From the cap, as far as the start of the layer `end`. */
  aboveCap(group: GroupTotals, end = group.actual.length): Measured {
    let [actual, expected, variance] = [0, 0, 0];
    for (let layer = this.layers.firstLarge; layer < end; layer++) {
      actual += group.actual[layer];
      expected += group.expected[layer];
      variance += group.expected[layer] * this.variances[layer].aboveCap;
    }
    return { actual, expected, weight: expected ** 2 / variance };
  }
}

export interface Measured {
  actual: number;
  expected: number;
  weight: number;
}

export const compared = ({ actual, expected, weight }: Measured, claimCount: number): CostComparison => ({
  claimCount,
  actual,
  expected,
  actualOverExpected: ratioOf(actual, expected),
  chance: chanceRange(weight),
});

/**
 * A Poisson total's variance is the sum of its claims' squares. A claim with y in this layer, and `below`
 * between the cap and here, adds y² to this layer's and y² + 2y × below to that of all above the cap.
 * So a group's variance follows from the cost that the book expects of it in each layer, and not from its luck.
 */
function varianceOf(
  { edges, firstLarge }: Layers,
  layer: number,
  amounts: Float64Array,
  below: Float64Array,
) {
  let [count, cost, squares, products] = [0, 0, 0, 0];
  amounts.forEach((amount, at) => {
    if (amount <= 0) return;
    count++;
    cost += amount;
    squares += amount * amount;
    products += 2 * amount * below[at];
  });
  const seen = { alone: squares / cost || 0, aboveCap: (squares + products) / cost || 0 };
  if (count >= FEWEST_CLAIMS) return seen;
  const [low, high] = [Math.max(0, edges[layer]), edges[layer + 1]];
  const alone = Math.max(seen.alone, high === Infinity ? low : high - low);
  return { alone, aboveCap: Math.max(seen.aboveCap, alone + 2 * Math.max(0, low - edges[firstLarge])) };
}
