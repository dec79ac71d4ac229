import { barX, dot, ruleX, ruleY, text } from '@observablehq/plot';
import { Chart, COLOURS, shortened } from './chart.js';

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

const ROW_HEIGHT = 20;

/** What each level of a factor has run at, against the whole portfolio. */
export function OneWayChart({ title, measure, levels, overall, format }: Props) {
  const values = levels.map(({ value }) => value ?? 0);
  const top = 1.05 * Math.max(...values) || 1;
  const mostExposure = Math.max(...levels.map(({ exposure }) => exposure));
  return (
    <Chart
      label={`${title}: ${levels.map(({ label, value }) => `${label} ${format(value)}`).join('; ')}`}
      legend={[
        ['dot', measure],
        ['dashed', 'Overall'],
        ['ground', 'Exposure'],
      ]}
      options={{
        height: 26 + ROW_HEIGHT * levels.length,
        marginLeft: 140,
        marginRight: 56,
        marginTop: 0,
        marginBottom: 26,
        x: { domain: [Math.min(0, ...values), top], label: null, ticks: 3 },
        y: {
          type: 'band',
          domain: levels.map(({ label }) => label),
          label: null,
          tickSize: 0,
          padding: 0.25,
          round: false,
          tickFormat: shortened,
        },
        marks: [
          barX(levels, {
            y: 'label',
            x: ({ exposure }: Level) => (0.3 * top * exposure) / mostExposure,
            fill: COLOURS.ground,
          }),
          ruleX([overall], { stroke: COLOURS.ink, strokeDasharray: '3 3' }),
          ruleY(levels, { y: 'label', x1: overall ?? 0, x2: 'value', stroke: COLOURS.pale, strokeWidth: 2 }),
          dot(levels, { y: 'label', x: 'value', r: 3.5, fill: COLOURS.main, title: 'label' }),
          text(levels, {
            y: 'label',
            text: ({ value }: Level) => format(value),
            frameAnchor: 'right',
            dx: 56,
            fontVariant: 'tabular-nums',
          }),
        ],
      }}
    />
  );
}
