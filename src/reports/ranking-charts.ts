import type { LiftGroup, Ranking } from '../modelling/backtest/scoring/ranking.js';
import { chart } from './charts/chart.js';
import { levelChart } from './charts/levels.js';
import { COLOURS } from './charts/marks.js';
import type { Content } from './markup.js';

interface Prediction<Group> {
  name: string;
  colour: string;
  of(group: Group): number;
}

/** Actual and predicted cost, per unit of exposure, in groups that `order` describes. A single group gets no chart. */
export function liftChart<Group extends LiftGroup>(
  { title, order, notes }: { title: string; order: string; notes?: string[] },
  groups: Group[],
  predictions: Prediction<Group>[],
): Content {
  if (groups.length < 2) return false;
  return levelChart<Group & { label: string }>(
    groups.map((group, index) => ({ ...group, label: String(index + 1) })),
    {
      title,
      xLabel: `Groups of about equal exposure, by ${order}`,
      y: { label: 'Capped cost per unit of exposure', include: 0 },
      series: [
        ...predictions.map((prediction) => ({
          ...prediction,
          mark: 'joined' as const,
          of: (group: Group) => prediction.of(group) / group.exposure,
        })),
        { name: 'Actual', mark: 'dots', colour: COLOURS.ink, of: (group) => group.actual / group.exposure },
      ],
      notes,
    },
  );
}

export function lorenzChart(curves: { name: string; colour: string; ranking: Ranking }[]): Content {
  const drawn = curves.filter(({ ranking }) => ranking.gini !== null);
  if (drawn.length === 0) return false;
  return chart({
    title: 'Lorenz curve',
    x: { label: 'Share of exposure, from the lowest predicted rate up', percent: true },
    y: { label: 'Share of capped cost', percent: true },
    series: [
      {
        name: 'No ranking',
        mark: 'dashes',
        colour: COLOURS.grey,
        points: [0, 1].map((share) => ({ x: share, y: share })),
      },
      ...drawn.map(({ name, colour, ranking }) => ({
        name: `${name}, Gini ${ranking.gini!.toFixed(3)}`,
        mark: 'line' as const,
        colour,
        points: ranking.lorenz.map(({ exposure, actual }) => ({ x: exposure, y: actual })),
      })),
    ],
    notes: [
      'The further a curve is below the diagonal, the better it separates low-cost risks from high-cost ones.',
    ],
  });
}
