import type { Grade, LimitTable, LoadTable } from '../../book/schema/assumptions.js';
import { formatCell, type CellFormat } from '../../core/format.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { amountFormat, figureList, tabulate, type Column } from '../../exhibits/tabulate.js';
import type { TailResult } from './result.js';

const grades = (format: CellFormat): Column<Record<Grade, number>>[] => [
  ['Low', format, (row) => row.low],
  ['Medium', format, (row) => row.medium],
  ['High', format, (row) => row.high],
];

export const limitTableExhibit = (title: string, table: LimitTable): Exhibit =>
  tabulate(
    title,
    table,
    [['Expected claims', 'number', (row) => row.expectedClaims], ...grades('number')],
    [
      "A risk's own claims are capped at this limit, which depends on its expected claims and its exposure potential.",
    ],
  );

export const loadTableExhibit = (title: string, table: LoadTable): Exhibit =>
  tabulate(title, table, [['Attritional limit', 'number', (row) => row.limit], ...grades('percent')]);

export function tailExhibits(result: TailResult, maximum: number): Exhibit[] {
  const { thresholds, limits, loadTable } = result;
  const format = amountFormat(result.threshold ?? result.mean ?? 0);
  const diagnostics = tabulate(
    'Choice of threshold',
    thresholds,
    [
      ['Threshold', 'number', (row) => row.threshold],
      ['Claims above', 'integer', (row) => row.exceedances],
      ['Mean excess', format, (row) => row.meanExcess],
      ['Shape', 'factor', (row) => row.shape],
      ['Standard error of shape', 'factor', (row) => row.shapeError],
      ['Modified scale', format, (row) => row.modifiedScale],
      ['K-S distance', 'percent', (row) => row.distance],
      ['', 'text', (row) => (row.threshold === result.threshold ? 'used' : '')],
    ],
    [
      'Take the lowest threshold above which the shape and the modified scale hold steady.',
      'The Kolmogorov-Smirnov (K-S) distance is the largest gap between the fitted and the actual distribution functions.',
    ],
  );
  const costs = tabulate(
    'Cost by limit',
    limits,
    [
      ['Limit', 'number', (row) => row.limit],
      ['Fitted share above', 'percent', (row) => row.survival],
      ['Actual share above', 'percent', (row) => row.actualSurvival],
      ['Fitted limited mean', format, (row) => row.limitedMean],
      ['Actual limited mean', format, (row) => row.actualMean],
      ['Limit factor', 'factor', (row) => row.factor],
      ['Large-claim load', 'percent', (row) => row.load],
    ],
    [
      'The limit factor is the limited mean divided by that at the first limit. The large-claim load is the cost above a limit divided by the cost below it.',
    ],
  );
  return [
    curveFigures(result, maximum),
    ...(thresholds.length > 0 ? [diagnostics] : []),
    costs,
    limitTableExhibit('Attritional limit, by exposure potential', result.limitTable),
    ...(loadTable ? [loadTableExhibit('Large-claim load, by run-away exposure', loadTable)] : []),
  ];
}

function curveFigures(result: TailResult, maximum: number): Exhibit {
  const { claimCount, threshold, exceedances, standardErrors, curve } = result;
  const upTo = maximum < Infinity ? `, up to ${formatCell(maximum, 'number')}` : '';
  return figureList('Claim-size curve', [
    ['Positive claims', claimCount, 'integer'],
    ['Lognormal mu', curve.lognormal?.mu, 'factor'],
    ['Lognormal sigma', curve.lognormal?.sigma, 'factor'],
    ['Threshold', threshold, 'number'],
    ['Claims above it', exceedances, 'integer'],
    ['Pareto shape', result.shape, 'factor'],
    ['Standard error of the shape', standardErrors?.shape, 'factor'],
    ['Pareto scale', result.scale, 'money'],
    ['Standard error of the scale', standardErrors?.scale, 'money'],
    [`Mean claim${upTo}`, result.mean, 'money'],
  ]);
}
