import { sizeFactorsOf } from '../../book/schema/claim-sizes.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { counted, formatCell } from '../../core/format.js';
import { listed } from '../../core/label.js';
import { tabulate } from '../../exhibits/tabulate.js';
import { listedSizes } from '../../modelling/diagnostics/claim-sizes.js';
import { claimsCutOff, claimsPassing } from '../../modelling/diagnostics/claims-passing.js';
import type { PerilDetail } from '../../modelling/fit/fit-result.js';
import { chart, charts } from '../charts/chart.js';
import { COLOURS } from '../charts/marks.js';
import type { Content } from '../markup.js';
import { paragraph } from '../page.js';
import { table } from '../table.js';
import { medianOf } from './claim-sizes.js';

const number = (value: number) => formatCell(value, 'number');

function sizesInWords({ perils, factors }: RateBook, name: string): string {
  const { sizes, maximumLoss } = perils[name];
  const { stop } = sizes!;
  const label = (factor: string) => factors[factor].label ?? factor;
  const setting = sizeFactorsOf(sizes!);
  return [
    setting.length > 0
      ? `Each item has its own distribution of ground-up loss, set by ${listed(setting.map(label))}.`
      : 'No factor changes the shape of the distribution of ground-up loss.',
    maximumLoss !== undefined && `An item's loss cannot exceed its ${label(maximumLoss)}.`,
    stop !== undefined && `No loss exceeds ${formatCell(stop, 'money')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function claimsInWords(
  sizes: Float64Array,
  { truncated, censored }: ReturnType<typeof claimsCutOff>,
): string {
  return [
    `There are ${number(sizes.length)} positive claims. The median payment is ${formatCell(medianOf(sizes), 'money')} and the largest ` +
      `${formatCell(sizes.at(-1), 'money')}, after any trend and before the cap.`,
    truncated > 0 &&
      `For ${counted(truncated, 'claim')}, the fit allows for the smaller losses that went unreported because of an excess.`,
    censored > 0 &&
      `For ${counted(censored, 'claim')} paid at the limit or the maximum loss, the fit assumes that the loss was at least that large.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The claims' sizes beside the book's, for a peril with sizes for each item. */
export function itemSizePart(book: RateBook, name: string, detail: PerilDetail): Content {
  const peril = book.perils[name];
  const { cap, cover } = peril;
  const sizes = listedSizes(detail.claims);
  const points = claimsPassing(detail, sizes[Math.floor(sizes.length / 20)], 0.999 * sizes.at(-1)!, cap);
  const measured = cover?.excess ? `Amounts are above the book's excess of ${number(cover.excess)}. ` : '';
  // Rows join the count as their excesses are passed, so it can rise with the amount.
  const [title, counts] = detail.data.excess
    ? ['Claims above an amount, within their cover', 'Claims above, within cover']
    : ['Claims above an amount', 'Claims above'];
  const seriesOf = (key: 'actual' | 'expected') =>
    points.map((point) => ({ x: point.amount, y: point[key] }));
  return [
    paragraph(sizesInWords(book, name)),
    paragraph(claimsInWords(sizes, claimsCutOff(name, peril, detail))),
    charts(
      chart({
        title,
        x: { label: 'Amount, log scale', log: true },
        y: { label: 'Claims', log: true },
        guides: cap === undefined ? [] : [{ x: cap, label: 'Cap' }],
        series: [
          { name: 'The book', mark: 'line', colour: COLOURS.blue, points: seriesOf('expected') },
          { name: 'Claims', mark: 'dots', colour: COLOURS.ink, points: seriesOf('actual') },
        ],
      }),
      table(
        tabulate(
          'Claims by size',
          points,
          [
            ['Amount', 'number', ({ amount }) => (amount === cap ? `${number(amount)} (the cap)` : amount)],
            [counts, 'integer', ({ actual }) => actual],
            ['Expected by the book', 'money', ({ expected }) => expected],
          ],
          [
            `${measured}In both the actual and expected figures, a policy row counts only at amounts between its own excess and limit.`,
          ],
        ),
      ),
    ),
  ];
}
