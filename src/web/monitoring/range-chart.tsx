import { dot, ruleX, ruleY } from '@observablehq/plot';
import { MEASURE_LABELS } from '../../monitor/exhibits.js';
import type { MonitoredSegment } from '../../monitor/result.js';
import { Chart, COLOURS, shortened } from '../charts/chart.js';
import { percent } from '../text/format.js';

export type Measure = keyof typeof MEASURE_LABELS;

/** A segment with next to nothing expected would stretch the scale until the rest could not be read. */
const FURTHEST = 3;

export function RangeChart({
  title,
  segments,
  measure,
}: {
  title: string;
  segments: MonitoredSegment[];
  measure: Measure;
}) {
  const points = segments.flatMap(({ label, isDrifting, [measure]: figures }) => {
    if (!figures?.expected) return [];
    const [ratio, low, high] = [figures.actual, figures.low, figures.high].map(
      (each) => each / figures.expected,
    );
    return [
      {
        label,
        isDrifting,
        ratio,
        shown: Math.max(0, Math.min(ratio, FURTHEST)),
        low,
        high: Math.min(high, FURTHEST),
      },
    ];
  });
  if (points.length === 0) return null;
  return (
    <Chart
      label={`${title}: ${points.map(({ label, ratio }) => `${label} ${percent(ratio)}`).join('; ')}`}
      legend={[
        ['dot', 'Actual ÷ expected'],
        ['pale', '95% range of random variation'],
      ]}
      options={{
        height: 30 + 22 * points.length,
        marginLeft: 150,
        marginTop: 0,
        x: {
          label: null,
          grid: true,
          nice: true,
          ticks: 6,
          tickFormat: (value: number) => percent(value, { whole: true }),
        },
        y: { domain: points.map(({ label }) => label), label: null, tickSize: 0, tickFormat: shortened },
        marks: [
          ruleY(points, { y: 'label', x1: 'low', x2: 'high', stroke: COLOURS.pale, strokeWidth: 10 }),
          ruleX([1], { stroke: COLOURS.faint }),
          dot(points, {
            y: 'label',
            x: 'shown',
            r: 4,
            fill: ({ isDrifting }: { isDrifting: boolean }) => (isDrifting ? COLOURS.rise : COLOURS.main),
          }),
        ],
      }}
    />
  );
}
