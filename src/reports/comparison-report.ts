import { formatCell } from '../core/format.js';
import { differencesExhibit } from '../modelling/comparison/book-differences.js';
import {
  bandsExhibit,
  causesExhibit,
  impactExhibit,
  moversExhibit,
  unpricedExhibit,
} from '../modelling/comparison/exhibits.js';
import type { ComparisonResult, LabelledImpact } from '../modelling/comparison/result.js';
import { charts, type Chart } from './charts/chart.js';
import { levelChart } from './charts/levels.js';
import { COLOURS } from './charts/marks.js';
import { rowBars } from './charts/row-bars.js';
import type { Content } from './markup.js';
import { heading, page } from './page.js';
import { table } from './table.js';

const colourOf = (move: number) => (move > 0 ? COLOURS.amber : move < 0 ? COLOURS.blue : COLOURS.grey);
const moveOf = ({ oldPremium, newPremium }: LabelledImpact) => newPremium - oldPremium;

/** The comparison of two books as one self-contained HTML page. */
export function comparisonReport(result: ComparisonResult): string {
  const { old, currency, policies, oldPremium, newPremium, change, movers, warnings } = result;
  const moving = (sign: number) =>
    result.bands.reduce((count, band) => count + (Math.sign(moveOf(band)) === sign ? band.policies : 0), 0);
  const sections = [
    { title: 'Size of change', when: policies > 0, body: bands(result) },
    { title: 'Causes', when: result.causes.length > 0, body: causes(result) },
    { title: 'Segments', when: policies > 0 && result.segments.length > 0, body: segments(result) },
    {
      title: 'Biggest movers',
      when: movers.up.length + movers.down.length > 0,
      body: [
        table(moversExhibit('Largest rises', movers.up)),
        table(moversExhibit('Largest falls', movers.down)),
      ],
    },
    { title: 'Not priced', when: result.unpricedCount > 0, body: table(unpricedExhibit(result)) },
    { title: 'Tables and settings', when: true, body: table(differencesExhibit(result.differences)) },
  ];
  return page({
    title:
      old.name === result.new.name ? `Rate change for ${old.name}` : `From ${old.name} to ${result.new.name}`,
    subtitle: `Version ${old.version} to ${result.new.version}. Amounts are ${result.premium === 'tariff' ? 'tariff' : 'technical'} premiums in ${currency}, for an inception on ${result.inception}.`,
    warnings,
    figures: [
      ['Overall change', `${change !== null && change > 0 ? '+' : ''}${formatCell(change, 'percent')}`],
      ['Old premium', formatCell(oldPremium, 'integer')],
      ['New premium', formatCell(newPremium, 'integer')],
      ['Policies', formatCell(policies, 'integer')],
      ['Policies paying more', formatCell(moving(1), 'integer')],
      ['Policies paying less', formatCell(moving(-1), 'integer')],
    ],
    sections: sections.filter(({ when }) => when),
  });
}

function bands(result: ComparisonResult): Content {
  const bars = (title: string, label: string, valueOf: (band: LabelledImpact) => number, whole: boolean) =>
    rowBars(
      title,
      { label, whole },
      result.bands.map((band) => ({
        label: band.label,
        value: valueOf(band),
        colour: colourOf(moveOf(band)),
      })),
    );
  return [
    charts(
      bars('Policies by size of change', 'Policies', (band) => band.policies, true),
      bars(
        'Premium gained or lost, by size of change',
        `New minus old premium, ${result.currency}`,
        moveOf,
        false,
      ),
    ),
    table({
      ...bandsExhibit(result),
      notes: result.dislocation.map(
        ({ beyond, share }) =>
          `${formatCell(share, 'percent')} of policies move by more than ${formatCell(100 * beyond, 'number')}%.`,
      ),
    }),
  ];
}

function causes(result: ComparisonResult): Content {
  const rows = result.causes.flatMap(({ cause, change }) =>
    change === null ? [] : [{ label: cause, value: change, colour: colourOf(change) }],
  );
  return charts(
    rowBars('Premium change by cause', { label: 'Share of the old premium', percent: true }, rows),
    table(causesExhibit(result)),
  );
}

function segments({ segments, change, currency }: ComparisonResult): Content {
  return segments.map(({ factor, levels }) => {
    const bars = (
      spec: Pick<Chart, 'title' | 'y' | 'guides' | 'notes'>,
      valueOf: (level: LabelledImpact) => number | null,
    ) =>
      levelChart(
        levels.filter(({ policies }) => policies > 0),
        {
          ...spec,
          series: [
            {
              name: 'Change',
              mark: 'bars',
              colour: COLOURS.grey,
              of: (level) => ({ y: valueOf(level), colour: colourOf(moveOf(level)) }),
            },
          ],
          volume: { label: 'Premium', of: (level) => level.oldPremium },
        },
      );
    const overall = change !== null && {
      guides: [{ y: change }],
      notes: ['The dashed line is the overall change.'],
    };
    return [
      heading(`By ${factor}`),
      charts(
        bars(
          {
            title: 'Percentage change',
            y: { label: 'Share of the old premium', percent: true, include: 0 },
            ...overall,
          },
          (level) => level.change,
        ),
        bars(
          { title: 'Change in amount', y: { label: `New minus old premium, ${currency}`, include: 0 } },
          moveOf,
        ),
      ),
      table(impactExhibit('Policies and premium', factor, levels)),
    ];
  });
}
