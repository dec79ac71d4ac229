import { Type } from '@sinclair/typebox';
import { quantileSorted } from 'simple-statistics';
import { claimSizes } from '../../actuarial/large-claims/fit-curve.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { groupBy } from '../../core/group-by.js';
import { inNaturalOrder } from '../../core/natural-order.js';
import { ratioOf } from '../../core/ratio-of.js';
import { Positive, Strict } from '../../core/schema/types.js';
import { tabulate, type Column } from '../../exhibits/tabulate.js';
import { countUpTo } from '../../statistics/interpolate.js';
import { roundNumbers } from '../../statistics/round-numbers.js';
import { claimListKeys, readClaimList } from '../claim-list.js';
import { Method, type Study } from '../study.js';

const ClaimSizesSpec = Strict({
  method: Method('claim-sizes'),
  ...claimListKeys,
  bands: Type.Optional(
    Type.Array(Positive(), {
      minItems: 1,
      maxItems: 100,
      description:
        'The claim sizes at which the bands divide. Each band includes its lower edge and excludes ' +
        'its upper edge. Default: round amounts across the range of the claims.',
    }),
  ),
});

interface SizeProfile {
  period: string;
  /** Of positive claims, as are the rest. */
  claimCount: number;
  mean: number | null;
  median: number | null;
  /** By band. */
  shares: (number | null)[];
  costShares: (number | null)[];
}

function profileOf(period: string, sizes: Float64Array, edges: number[]): SizeProfile {
  const [counts, costs] = [0, 1].map(() => Array<number>(edges.length + 1).fill(0));
  let cost = 0;
  for (const size of sizes) {
    const band = countUpTo(edges, size);
    counts[band]++;
    costs[band] += size;
    cost += size;
  }
  return {
    period,
    claimCount: sizes.length,
    mean: ratioOf(cost, sizes.length),
    median: sizes.length > 0 ? quantileSorted([...sizes], 0.5) : null,
    shares: counts.map((count) => ratioOf(count, sizes.length)),
    costShares: costs.map((part) => ratioOf(part, cost)),
  };
}

function roundEdges(sizes: Float64Array): number[] {
  const [low, high] = [0.1, 0.995].map((share) => sizes[Math.floor(share * sizes.length)]);
  const edges = roundNumbers(low, high, high / low > 500 ? [1, 3] : [1, 2, 5]);
  return edges.length > 0 ? edges : [high];
}

export const claimSizesStudy: Study<typeof ClaimSizesSpec> = {
  method: 'claim-sizes',
  summary: 'The share of claims in each band of size, year by year, in the money of one date.',
  schema: ClaimSizesSpec,
  async run(spec, folder) {
    const { amounts, periods: labels, warnings } = await readClaimList(spec, folder);
    if (!labels) throw new InputError("Name the column that holds each claim's `date` or `period`.");
    const sizes = claimSizes(amounts);
    if (sizes.length === 0) throw new InputError('There are no positive claims to put in bands.');
    const bands = [...new Set(spec.bands ?? roundEdges(sizes))].sort((a, b) => a - b);
    const byPeriod = groupBy(amounts.keys(), (row) => labels[row]);
    const periods = [...byPeriod]
      .sort(([a], [b]) => inNaturalOrder(a, b))
      .map(([period, rows]) => profileOf(period, claimSizes(rows.map((row) => amounts[row])), bands));
    const total = profileOf('Total', sizes, bands);

    const edges = bands.map((edge) => formatCell(edge, 'number'));
    const headings = [`<${edges[0]}`, ...edges.map((edge) => `${edge}+`)];
    const period: Column<SizeProfile> = ['Period', 'text', (each) => each.period];
    const shares = (key: 'shares' | 'costShares') =>
      headings.map((label, band): Column<SizeProfile> => [
        label,
        'percent',
        (each) => each[key][band],
        total[key][band],
      ]);
    const nil = amounts.length - sizes.length;
    const exhibits = [
      tabulate(
        'Claims by size',
        periods,
        [
          period,
          ['Claims', 'integer', (each) => each.claimCount, total.claimCount],
          ['Mean', 'money', (each) => each.mean, total.mean],
          ['Median', 'money', (each) => each.median, total.median],
          ...shares('shares'),
        ],
        [
          'Each band runs from its heading up to the next heading.',
          spec.inflation === undefined
            ? 'Amounts are as reported.'
            : `Amounts are in the money of ${spec.costDate}. If the shares drift from year to year, the inflation may be wrong, or recent years may have claims still to be reported.`,
          nil > 0 && `Nil and negative claims are left out: ${nil}.`,
        ],
      ),
      tabulate('Cost by size', periods, [period, ...shares('costShares')]),
    ];
    return { result: { bands, periods, total }, exhibits, warnings };
  },
};
