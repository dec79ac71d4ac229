import { Type, type Static } from '@sinclair/typebox';
import { classify, rateTrend, type RateTrend } from '../../actuarial/trend/by-period.js';
import { isoDate, midpoint, yearsBetween } from '../../core/calendar.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { Described, Strict, Text } from '../../core/schema/types.js';
import { Citations } from '../citations.js';
import { datedPeriods } from '../dated-periods.js';
import { Development } from '../development/keys.js';
import { reportedShares, resolvePatterns, valuationDay } from '../development/patterns.js';
import { ColumnName, nonNegative, readStudyTable, studyTableKeys, type StudyTable } from '../study-table.js';
import { Method, type Study } from '../study.js';
import { trendExhibit, trendWarnings, type TrendKind } from './exhibit.js';

const TrendSpec = Strict({
  method: Method('trend'),
  ...studyTableKeys,
  period: ColumnName(
    'The column of periods: years, quarters, months, or the first or last day of each period. ' +
      'Default: `period`.',
  ),
  exposure: ColumnName(
    'The column that holds the exposure. With `claimCount`, it gives the frequency trend.',
  ),
  claimCount: ColumnName(
    'The column that holds the number of claims. If it is left out, each row is one claim.',
  ),
  claimAmount: ColumnName('The column that holds the cost of the claims. It gives the severity trend.'),
  mix: Type.Optional(
    Type.Array(Text(), {
      description:
        'Columns, such as class or region, whose changing mix should not be mistaken for trend. Each ' +
        'period is standardised to the mix of the whole table.',
    }),
  ),
  development: Type.Optional(
    Described(Development, 'How to develop the figures, if they are not yet at ultimate.'),
  ),
});
type TrendSpec = Static<typeof TrendSpec>;

interface TrendResult extends Record<TrendKind, RateTrend | null> {
  /** In the order of each trend's own. */
  periods: string[];
  /** The yearly trend in cost for a unit of exposure. */
  cost: number | null;
}

export const trendStudy: Study<typeof TrendSpec, TrendResult> = {
  method: 'trend',
  summary: 'Exponential trends in frequency and average cost, standardised for changes in mix.',
  schema: TrendSpec,
  async run(spec, folder) {
    const { period: periodColumn = 'period', exposure, claimCount, claimAmount, mix: names = [] } = spec;
    if (exposure === undefined ? claimAmount === undefined : claimCount === undefined) {
      throw new InputError(
        'Name the columns `exposure` and `claimCount` for a frequency trend, `claimAmount` for a severity trend, or all three.',
      );
    }
    const table = await readStudyTable(
      spec,
      [
        ...[periodColumn, ...names].map((name) => ({ name, type: 'label' as const })),
        ...[exposure, claimCount, claimAmount].flatMap((name) =>
          name ? { name, type: 'number' as const } : [],
        ),
      ],
      folder,
    );
    const period = classify(table.labels(periodColumn));
    const citations = new Citations(folder);
    const { years, shares, assumptions } = await maturityOf(period.levels, spec, citations);
    const ultimate = (values: number[], key: 'counts' | 'amounts') =>
      Float64Array.from(values, (value, row) => value / shares[period.codes[row]][key]);
    const reported = claimCount ? nonNegative(table, claimCount) : Array<number>(table.rowCount).fill(1);
    const counts = ultimate(reported, 'counts');
    const mix = names.map((name) => classify(table.labels(name)));
    const trendOf = (weights: Float64Array, totals: Float64Array, name: string) => {
      refuseClaimsWithoutWeight(table, weights, totals, name);
      return rateTrend({ period, mix, weights, totals }, years);
    };
    const frequency = exposure
      ? trendOf(Float64Array.from(nonNegative(table, exposure)), counts, exposure)
      : null;
    const severity = claimAmount
      ? trendOf(counts, ultimate(table.numbers(claimAmount), 'amounts'), claimCount ?? '')
      : null;
    const [perUnit, perClaim] = [frequency?.rate ?? null, severity?.rate ?? null];
    const cost = perUnit === null || perClaim === null ? null : (1 + perUnit) * (1 + perClaim) - 1;
    const trends = [
      ...(frequency ? [['Frequency trend', 'frequency', frequency] as const] : []),
      ...(severity ? [['Severity trend', 'severity', severity] as const] : []),
    ];
    return {
      result: { periods: period.levels, frequency, severity, cost },
      exhibits: trends.map(([title, kind, trend]) =>
        trendExhibit(spec.development ? `${title}, at ultimate` : title, kind, trend, {
          labels: period.levels,
          years,
          mix: names,
        }),
      ),
      warnings: [
        ...table.warnings,
        ...citations.warnings,
        ...assumptions,
        ...trends.flatMap(([, kind, trend]) => trendWarnings(kind, trend)),
      ],
    };
  },
};

function refuseClaimsWithoutWeight(
  table: StudyTable,
  weights: Float64Array,
  totals: Float64Array,
  name: string,
): void {
  const row = weights.findIndex((weight, at) => weight === 0 && totals[at] !== 0);
  if (row >= 0)
    throw table.fault(row, `There are claims, yet ${quoted(name)} is 0. Correct or remove the row.`);
}

/** Each period's mean accident date in years, and the shares of its claims that are reported. */
async function maturityOf(labels: string[], { development, dateOrder }: TrendSpec, citations: Citations) {
  const { spans, assumptions } = datedPeriods(labels, 'period', { dateOrder });
  const asAt = development && valuationDay(development);
  const years = spans.map(({ start, end }) => yearsBetween(0, midpoint(start, Math.min(end, asAt ?? end))));
  // Moving every period alike leaves the slope as it is.
  if (!development || asAt === undefined)
    return { years, assumptions: [], shares: spans.map(() => ({ counts: 1, amounts: 1 })) };
  const late = spans.findIndex(({ start }) => start > asAt);
  if (late >= 0) {
    const message = `${isoDate(asAt)} is before the period ${quoted(labels[late])} starts. Correct it, or leave the period out with \`where\`.`;
    throw new InputError({ path: 'development.asAt', message });
  }
  const patterns = await resolvePatterns(development, citations);
  return {
    years,
    assumptions,
    shares: spans.map((span) => reportedShares(span, asAt, patterns, development)),
  };
}
