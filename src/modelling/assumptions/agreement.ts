// Warns where a peril's claims, claim-size curve and large-claim tables disagree.
import { mean } from 'simple-statistics';
import { unseenCostWarnings } from '../../actuarial/large-claims/tail-warnings.js';
import { formatCell, percent } from '../../core/format.js';
import {
  catastropheLoad,
  largeLoad,
  limitFactorOf,
  maximumOf,
  type LoadBasis,
} from '../../pricing/exposure/loads.js';
import { limitsIn } from '../../studies/tail/derive.js';

const FEWEST_TO_COMPARE = 50;
const FURTHEST_MEAN = 1.5;
const MOST_DRIFT = 0.1;

/** `sizes` are the restated positive claims, ascending. */
export const agreementWarnings = (peril: LoadBasis, sizes: Float64Array): string[] => [
  ...curveMismatch(peril, sizes),
  ...unseenCost(peril, sizes),
  ...inconsistentTables(peril),
];

/** A curve of large claims alone, or in other units, misprices every excess and load. */
function curveMismatch({ curve, definition: { cap = Infinity } }: LoadBasis, sizes: Float64Array): string[] {
  if (!curve || sizes.length < FEWEST_TO_COMPARE) return [];
  const upTo = Math.min(cap, sizes[Math.floor(0.95 * sizes.length)]);
  const actual = mean(Array.from(sizes, (size) => Math.min(size, upTo)));
  const fitted = curve.limitedMean(upTo) / curve.survival(0);
  if (Math.max(actual / fitted, fitted / actual) <= FURTHEST_MEAN) return [];
  const [limit, its, theirs] = [upTo, fitted, actual].map((amount) => formatCell(amount, 'money'));
  return [
    `Up to ${limit} the curve's mean claim is ${its}, but the actual mean claim is ${theirs}. Check that the curve describes all claims, including small ones, in the same currency and at the same prices.`,
  ];
}

function unseenCost(peril: LoadBasis, sizes: Float64Array): string[] {
  const {
    curve,
    definition: { large },
    largestClaim: top,
  } = peril;
  if (!curve || !large || large.basis === 'empirical' || sizes.length < FEWEST_TO_COMPARE) return [];
  const pricedTo = large.catastropheLoad === undefined ? top : maximumOf(peril);
  const fix = 'Give the most that a claim can cost as `cover.limit`.';
  return unseenCostWarnings(curve, sizes[sizes.length - 1], pricedTo, fix);
}

/** On the book alone, a risk's cost should not depend on where its claims are top-sliced. */
function inconsistentTables(peril: LoadBasis): string[] {
  const { cap, large } = peril.definition;
  if (cap === undefined) return [];
  const limits = [cap, ...limitsIn(large?.limitTable).map((limit) => Math.min(limit, maximumOf(peril)))];
  const table = large?.basis === 'table' ? large.loadTable!.map(({ limit }) => limit) : [0, Infinity];
  const outside = limits.find((limit) => limit < table[0] || limit > table[table.length - 1]);
  if (outside !== undefined) {
    return [
      `The load table does not reach the attritional limit of ${formatCell(outside, 'number')}, so risks with that limit will refer. Extend \`large.loadTable\`.`,
    ];
  }
  const costAt = (limit: number) => {
    const limitFactor = limitFactorOf(peril, limit);
    return limitFactor * (1 + largeLoad(peril, limit, limitFactor, 'medium')) + catastropheLoad(peril);
  };
  const { limit, drift } = limits
    .map((limit) => ({ limit, drift: costAt(limit) / costAt(cap) - 1 }))
    .reduce((worst, each) => (Math.abs(each.drift) > Math.abs(worst.drift) ? each : worst));
  if (Math.abs(drift) <= MOST_DRIFT) return [];
  return [
    `The loads and the curve disagree: the same exposure costs ${percent(Math.abs(drift))} ${drift > 0 ? 'more' : 'less'} at an attritional limit of ${formatCell(limit, 'number')} than at the cap. \`large.loadTable: derive\` makes them agree.`,
  ];
}
