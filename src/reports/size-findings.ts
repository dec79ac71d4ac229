// Actual ÷ expected by layer and by factor, and the tables of limits and excesses: for a fit or a back-test.
import { coverExhibits, groupExhibit, layerExhibit } from '../modelling/diagnostics/sizes/exhibits.js';
import { MATERIAL } from '../modelling/diagnostics/sizes/misfits.js';
import type { CostComparison, SizeFindings } from '../modelling/diagnostics/sizes/result.js';
import { charts } from './charts/chart.js';
import { levelChart } from './charts/levels.js';
import { COLOURS } from './charts/marks.js';
import type { Content } from './markup.js';
import { heading, notes, paragraph } from './page.js';
import { table } from './table.js';

const ratioChart = (title: string, levels: (CostComparison & { label: string })[]): Content =>
  levelChart(levels, {
    title,
    y: { label: 'Actual ÷ expected', percent: true },
    // The outer two keep a close fit from being magnified.
    guides: [{ y: 1 / MATERIAL }, { y: 1 }, { y: MATERIAL }],
    series: [
      {
        name: 'Expected, with its range of random variation',
        mark: 'dots',
        colour: COLOURS.blue,
        of: ({ chance }) => chance && { y: 1, interval: chance },
      },
      {
        name: 'Actual',
        mark: 'dots',
        colour: COLOURS.ink,
        of: (level) => level.chance && level.actualOverExpected,
      },
    ],
    volume: { label: 'Claims', of: (level) => level.claimCount },
  });

export function sizeFindingsPart(peril: string, findings: SizeFindings): Content {
  const { layers, aboveCap, byFactor, cover } = findings;
  const hasLayers = layers.length > 1;
  const covers = coverExhibits(peril, cover);
  return [
    (hasLayers || byFactor.length > 0) && [
      heading('Actual ÷ expected'),
      charts(
        hasLayers && ratioChart('By layer', layers),
        byFactor.map(({ factor, groups }) => ratioChart(`Above the cap, by ${factor}`, groups)),
      ),
      notes([
        'The outer dashed lines are at 80% and 125%. Layers and levels with too little data to have a range are not drawn.',
      ]),
      hasLayers && table(layerExhibit(peril, findings)),
    ],
    byFactor.length > 0 && [
      paragraph(
        "If a level's actual cost differs from expected above the cap but not below it, its claim sizes are wrong. If it differs similarly in both, check its frequency and any selected severity relativities.",
      ),
      byFactor.map((each) => table(groupExhibit(peril, each, aboveCap))),
    ],
    covers.length > 0 && [heading('Limits and excesses'), covers.map(table)],
  ];
}
