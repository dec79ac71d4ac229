import type { RateTrend } from '../../actuarial/trend/by-period.js';
import { percent } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { tabulate } from '../../exhibits/tabulate.js';

export type TrendKind = 'frequency' | 'severity';

/** `labels` name the trend's periods, and `years` put them in order. */
export function trendExhibit(
  title: string,
  kind: TrendKind,
  trend: RateTrend,
  { labels, years, mix }: { labels: string[]; years: number[]; mix: string[] },
): Exhibit {
  const rows = trend.periods
    .map((period, at) => ({ ...period, label: labels[at], year: years[at] }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.year - b.year);
  const isCount = kind === 'frequency';
  const format = isCount ? 'factor' : 'money';
  const error =
    trend.standardError === null ? '' : `, with a standard error of ${percent(trend.standardError)}`;
  return tabulate(
    title,
    rows,
    [
      ['Period', 'text', ({ label }) => label],
      [isCount ? 'Exposure' : 'Claims', 'money', ({ weight }) => weight],
      [isCount ? 'Claims' : 'Cost', 'money', ({ total }) => total],
      [isCount ? 'Frequency' : 'Average cost', format, ({ observed }) => observed],
      mix.length > 0 && ['Standardised', format, ({ standardised }) => standardised],
      ['Fitted trend', format, ({ fitted }) => fitted],
    ],
    [
      trend.rate !== null && `The trend is ${percent(trend.rate)} a year${error}.`,
      mix.length > 0 &&
        `Standardised for ${mix.join(', ')}. Without standardising, the trend would be ${percent(trend.unstandardised)}.`,
    ],
  );
}

export function trendWarnings(kind: TrendKind, { rate, standardError, periods }: RateTrend): string[] {
  if (rate === null) return [`There is no ${kind} trend: it needs two periods with claims.`];
  const warnings: string[] = [];
  if (periods.some(({ weight, total }) => weight > 0 && total <= 0)) {
    warnings.push(
      `The ${kind} trend leaves out the periods with no claims or no cost, because an exponential trend cannot be fitted to zero.`,
    );
  }
  if (standardError === null) {
    warnings.push(
      `The ${kind} trend of ${percent(rate)} a year rests on two periods, so it may be due to chance.`,
    );
  } else if (standardError > 0.03) {
    warnings.push(
      `The ${kind} trend of ${percent(rate)} a year has a standard error of ${percent(standardError)}. A stated rate or an index may be safer.`,
    );
  }
  return warnings;
}
