import { formatCell } from '../core/format.js';
import { ratioOf } from '../core/ratio-of.js';
import type { Exhibit } from '../exhibits/exhibit.js';
import { tabulate, type Column } from '../exhibits/tabulate.js';
import type { BookMonitor, Comparison, MonitoredSegment, Unmatched } from './result.js';

export const MEASURE_LABELS = {
  claimCount: 'Number of claims',
  attritional: 'Attritional cost',
  largeCount: 'Number of large claims',
  large: 'Large-claim cost',
};

const ratio = (figures: Pick<Comparison, 'actual' | 'expected'> | null) =>
  figures && ratioOf(figures.actual, figures.expected);

export const rangeInWords = (figures: Comparison | null) =>
  figures && figures.expected > 0
    ? [figures.low, figures.high]
        .map((end) =>
          end > 10 * figures.expected ? 'over 1,000%' : `${Math.round((100 * end) / figures.expected)}%`,
        )
        .join(' to ')
    : null;

export function totalExhibit({ book, currency, asAt, total }: BookMonitor): Exhibit {
  const { claimCount, attritional, largeCount, large, catastrophe } = total;
  const rows: [string, Pick<Comparison, 'actual' | 'expected'> | null, Comparison | null][] = [
    [MEASURE_LABELS.claimCount, claimCount, claimCount],
    [MEASURE_LABELS.attritional, attritional, attritional],
    [MEASURE_LABELS.largeCount, largeCount, largeCount],
    [MEASURE_LABELS.large, large, large],
    ['Catastrophe cost', catastrophe.actual + catastrophe.expected > 0 ? catastrophe : null, null],
    ['Total cost', total, null],
  ];
  const figure = (value: number) => (value < 100 ? Number(value.toFixed(1)) : Math.round(value));
  return tabulate(
    `${book}, as at ${asAt}`,
    rows.filter(([, figures]) => figures),
    [
      ['Measure', 'text', ([label]) => label],
      ['Actual', 'number', ([, figures]) => figure(figures!.actual)],
      total.expected > 0 && ['Expected', 'number', ([, figures]) => figure(figures!.expected)],
      ['Actual ÷ expected', 'percent', ([, figures]) => ratio(figures)],
      ['95% range', 'text', ([, , figures]) => rangeInWords(figures)],
    ],
    [
      `Policies: ${formatCell(total.policies, 'integer')}. Earned premium: ${currency} ${formatCell(total.earnedPremium, 'integer')}.`,
    ],
  );
}

export const breakdownExhibit = (
  book: string,
  { label, segments, notes }: BookMonitor['breakdowns'][number],
): Exhibit =>
  tabulate<MonitoredSegment>(
    `${book}: ${label}`,
    segments,
    [
      [label, 'text', (each) => (each.isDrifting ? `${each.label} (drifting)` : each.label)],
      ['Earned premium', 'integer', ({ earnedPremium }) => earnedPremium || null],
      ['Incurred', 'integer', ({ actual }) => actual],
      ['Claims', 'integer', ({ claimCount }) => claimCount?.actual],
      ...(['claimCount', 'attritional', 'large'] as const).flatMap((key): Column<MonitoredSegment>[] => [
        [
          `${key === 'claimCount' ? 'Number' : key === 'large' ? 'Large' : 'Attritional'} ÷ expected`,
          'percent',
          (each) => ratio(each[key]),
        ],
        ['95% range', 'text', (each) => rangeInWords(each[key])],
      ]),
      ['Adequacy', 'percent', ({ adequacy }) => adequacy],
      ['Rate change', 'percent', ({ rateChange }) => rateChange],
    ],
    notes,
  );

export const unmatchedExhibit = ({ claims, claimCount }: Unmatched, most = Infinity): Exhibit =>
  tabulate(
    'Claims that are not counted',
    claims.slice(0, most),
    [
      ['Row', 'text', ({ place }) => place],
      ['Policy', 'text', ({ policy }) => policy],
      ['Claim', 'text', ({ claim }) => claim],
      ['Date', 'text', ({ date }) => date],
      ['Incurred', 'money', ({ incurred }) => incurred],
      ['Reason', 'text', ({ reason }) => reason],
    ],
    [
      claimCount > Math.min(most, claims.length) &&
        `Only the largest of the ${formatCell(claimCount, 'integer')} claims are shown.`,
    ],
  );
