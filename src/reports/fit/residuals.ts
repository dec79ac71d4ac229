import { tabulate } from '../../exhibits/tabulate.js';
import { groupedResiduals, rowResiduals, type RowResiduals } from '../../modelling/diagnostics/residuals.js';
import { chart, charts } from '../charts/chart.js';
import { COLOURS } from '../charts/marks.js';
import type { Content } from '../markup.js';
import { heading, paragraph } from '../page.js';
import { table } from '../table.js';
import { MEASURES, type ModelView } from './model-view.js';

export function residualPart(model: ModelView): Content {
  const { dispersion, deviance } = model.fit;
  if (dispersion === null || deviance === 0)
    return [heading('Residuals'), paragraph('There are none: the model fits its data exactly.')];
  const { histogram, outliers } = rowResiduals(model.detail, dispersion);
  return [
    heading('Residuals'),
    charts(groupedChart(model, dispersion), histogramChart(model, histogram)),
    outlierTable(model, outliers),
  ];
}

function groupedChart({ kind, detail, claimCount }: ModelView, dispersion: number): Content {
  const groups = groupedResiduals(detail, dispersion, claimCount);
  const outside = groups.filter(({ residual }) => Math.abs(residual) > 2).length;
  return (
    groups.length > 1 &&
    chart({
      title: 'Residuals grouped by fitted value',
      x: { label: `Fitted ${MEASURES[kind].rate.toLowerCase()}, log scale`, log: true },
      y: { label: 'Deviance residual' },
      guides: [{ y: -2 }, { y: 2 }],
      series: [
        {
          name: 'Residual',
          mark: 'dots',
          colour: COLOURS.blue,
          points: groups.map(({ fitted, residual }) => ({ x: fitted, y: residual })),
        },
      ],
      notes: [
        `A good model shows no slope or curve, and has about 1 group in 20 outside the dashed lines. Here it is ${outside} in ${groups.length}.`,
      ],
    })
  );
}

function histogramChart({ kind }: ModelView, histogram: RowResiduals['histogram']): Content {
  const total = histogram.reduce((sum, { count }) => sum + count, 0);
  return chart({
    title: 'Distribution of individual residuals',
    x: { label: 'Deviance residual (the end bars include all values beyond them)' },
    y: { label: 'Share of observations', percent: true, include: 0 },
    series: [
      {
        name: 'Share',
        mark: 'bars',
        colour: COLOURS.blue,
        points: histogram.map(({ centre, count }) => ({ x: centre, y: count / total })),
      },
    ],
    notes:
      kind === 'severity' ? [] : ['Rows without claims cluster below zero, even when the model is right.'],
  });
}

/** Severity is shown per claim and the others as the row's total, to match the user's files. */
function outlierTable(
  { kind, detail, peril, isOnBookCover }: ModelView,
  outliers: RowResiduals['outliers'],
): Content {
  const { rows, observed, predicted, weights } = detail;
  const multiple = (at: number) => (kind === 'severity' ? 1 : weights[at]);
  const subject = kind === 'frequency' ? 'claims' : `capped cost${isOnBookCover ? ', restated' : ''}`;
  const { account, period } = peril.data;
  return table(
    tabulate(
      'Largest residuals',
      outliers,
      [
        ['Policy row', 'text', ({ at }) => peril.data.place(rows[at])],
        ['Account', 'text', ({ at }) => account?.levels[account.codes[rows[at]]]],
        ['Period', 'text', ({ at }) => period?.levels[period.codes[rows[at]]]],
        !(kind === 'severity' && peril.data.listed) && [
          MEASURES[kind].weight,
          'number',
          ({ at }) => (kind === 'severity' ? weights[at] : peril.exposure[rows[at]]),
        ],
        [
          `Observed ${subject}`,
          kind === 'frequency' ? 'number' : 'money',
          ({ at }) => observed[at] * multiple(at),
        ],
        [
          `Fitted ${subject}`,
          kind === 'frequency' ? 'factor' : 'money',
          ({ at }) => predicted[at] * multiple(at),
        ],
        ['Residual', 'money', ({ residual }) => residual],
      ],
      [`Errors in the data often show up here. Row numbers refer to ${peril.data.file}.`],
    ),
  );
}
