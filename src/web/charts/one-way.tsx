import { dot, ruleX, ruleY } from '@observablehq/plot';
import { Chart, COLOURS } from './chart.js';
import { levelRows } from './level-rows.js';

interface Level {
  label: string;
  exposure: number;
  value: number | null;
}

interface Props {
  title: string;
  measure: string;
  levels: Level[];
  overall: number | null;
  format: (value: number | null) => string;
}

/** The observed value for each level of a factor, against that of the whole portfolio. */
export function OneWayChart({ title, measure, levels, overall, format }: Props) {
  const values = levels.map(({ value }) => value ?? 0);
  const top = 1.05 * Math.max(...values) || 1;
  return (
    <Chart
      label={`${title}: ${levels.map(({ label, value }) => `${label} ${format(value)}`).join('; ')}`}
      legend={[
        ['dot', measure],
        ['dashed', 'Overall'],
        ['ground', 'Exposure'],
      ]}
      options={levelRows(
        levels.map((level) => ({ ...level, figure: format(level.value) })),
        [Math.min(0, ...values), top],
        [
          ruleX([overall], { stroke: COLOURS.ink, strokeDasharray: '3 3' }),
          ruleY(levels, { y: 'label', x1: overall ?? 0, x2: 'value', stroke: COLOURS.pale, strokeWidth: 2 }),
          dot(levels, { y: 'label', x: 'value', r: 3.5, fill: COLOURS.main, title: 'label' }),
        ],
      )}
    />
  );
}
