import type { Peril } from '../../book/schema/rate-book.js';
import { isStated } from '../../book/schema/stated-curves.js';
import { formatCell } from '../../core/format.js';
import { tabulate } from '../../exhibits/tabulate.js';
import {
  listedSizes,
  roundSizes,
  sizeProfile,
  trialCurve,
  type SizePoint,
} from '../../modelling/diagnostics/claim-sizes.js';
import type { PerilDetail } from '../../modelling/fit/fit-result.js';
import type { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import { severityCurve, type SeverityCurve } from '../../statistics/severity-curve.js';
import { chart, charts } from '../charts/chart.js';
import { COLOURS, type Series } from '../charts/marks.js';
import type { Content } from '../markup.js';
import { paragraph } from '../page.js';
import { table } from '../table.js';

/** A mean of fewer claims is mostly noise. */
const FEWEST_FOR_A_MEAN = 5;

export const medianOf = (sorted: Float64Array): number =>
  (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;

interface ShownCurve extends Omit<Series, 'points'> {
  curve: SeverityCurve;
}

/** The claims' sizes, before capping, beside the one curve that prices excesses and limits. */
export function claimSizePart(peril: Peril, { data, claims }: PerilDetail): Content {
  if (!data.listed)
    return paragraph('There is no claims file, so the sizes of individual claims are not known.');
  const isMarketCurve: boolean = isStated(peril.curve);
  if (isMarketCurve)
    return paragraph(
      'Excesses, limits and any cost above the cap come from the curve that the model states, and not from these claims.',
    );
  const sizes = listedSizes(claims);
  const largest = sizes[sizes.length - 1];
  if (sizes[0] === largest) return paragraph(`Every positive claim is of ${formatCell(largest, 'money')}.`);

  const own = peril.curve && severityCurve(peril.curve);
  const trial = peril.curve?.tail ? undefined : trialCurve(sizes, peril.cover?.limit);
  const curves: ShownCurve[] = [];
  if (own) curves.push({ name: "The book's curve", mark: 'line', colour: COLOURS.blue, curve: own });
  if (trial)
    curves.push({
      name: 'Trial Pareto tail',
      mark: 'dashes',
      colour: COLOURS.amber,
      curve: severityCurve(trial),
    });
  const modelled = curves.at(-1)?.curve;
  const tail = peril.curve?.tail ?? trial?.tail;

  const caps = peril.cap === undefined ? [] : [peril.cap];
  const amounts = [...new Set([...roundSizes(sizes, [1, 2, 5]), ...caps])].sort((a, b) => a - b);
  return [
    paragraph(
      `There are ${formatCell(sizes.length, 'integer')} positive claims. The median is ` +
        `${formatCell(medianOf(sizes), 'money')} and the largest ` +
        `${formatCell(largest, 'money')}, after any trend and before the cap. ${tailInWords(tail, trial !== undefined)}`,
    ),
    sizeCharts(sizes, curves, caps),
    table(
      tabulate('Claims by size', sizeProfile(sizes, amounts), [
        [
          'Amount',
          'number',
          ({ amount }) => (amount === peril.cap ? `${formatCell(amount, 'number')} (the cap)` : amount),
        ],
        ['Claims above', 'integer', ({ count }) => count],
        [
          `Expected by ${trial ? 'the trial tail' : 'the curve'}`,
          'money',
          ({ amount }) => modelled && sizes.length * modelled.survival(amount),
        ],
        ['Share of cost above', 'percent', ({ costAbove }) => costAbove],
        ['Limited mean', 'money', ({ limitedMean }) => limitedMean],
        ['Limited mean in the book', 'money', ({ amount }) => own?.limitedMean(amount)],
      ]),
    ),
  ];
}

function tailInWords(tail: SeverityCurveSpec['tail'], isTrial: boolean): string {
  if (!tail) return 'There are too few claims to fit a tail.';
  const fit = `starts at ${formatCell(tail.threshold, 'money')}, with shape ${tail.shape.toFixed(3)} and scale ${formatCell(tail.scale, 'money')}`;
  return isTrial
    ? `The book has no Pareto tail. A trial tail, shown for comparison and not used in pricing, ${fit}.`
    : `The book's generalised Pareto tail ${fit}.`;
}

function sizeCharts(sizes: Float64Array, curves: ShownCurve[], caps: number[]): Content {
  const profile = sizeProfile(sizes, roundSizes(sizes));
  const largest = sizes[sizes.length - 1];
  const x = { label: 'Amount, log scale', log: true };
  const guides = caps.map((cap) => ({ x: cap, label: 'Cap' }));
  const seriesOf = (
    points: SizePoint[],
    observed: (point: SizePoint) => number | null,
    fitted: (curve: SeverityCurve, amount: number) => number | null,
  ): Series[] => [
    ...curves.map(({ curve, ...style }) => ({
      ...style,
      points: points.map(({ amount }) => ({ x: amount, y: fitted(curve, amount) })),
    })),
    {
      name: 'Claims',
      mark: 'dots',
      colour: COLOURS.ink,
      points: points.map((point) => ({ x: point.amount, y: observed(point) })),
    },
  ];
  return charts(
    chart({
      title: 'Claims above an amount',
      x,
      y: { label: 'Share of claims', log: true, percent: true },
      guides,
      // A light-tailed curve falls without end, and would take the axis with it.
      series: seriesOf(
        profile,
        ({ survival }) => survival,
        (curve, amount) => (curve.survival(amount) > 0.01 / sizes.length ? curve.survival(amount) : null),
      ),
    }),
    chart({
      title: 'Mean excess over an amount',
      x,
      y: { label: 'Mean excess', log: true },
      guides,
      series: seriesOf(
        profile.filter(({ count }) => count >= FEWEST_FOR_A_MEAN),
        ({ meanExcess }) => meanExcess,
        (curve, amount) => (curve.limitedMean(largest) - curve.limitedMean(amount)) / curve.survival(amount),
      ),
      notes: [
        'A steady rise indicates a heavy tail. The curves are cut off at the largest claim, so that they are comparable with the data.',
      ],
    }),
  );
}
