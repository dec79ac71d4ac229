import { dot, line, ruleX, ruleY } from '@observablehq/plot';
import { formatCell } from '../../core/format.js';
import { quantity } from '../text/format.js';
import { Chart, COLOURS } from './chart.js';
import { levelRows } from './level-rows.js';

interface Level {
  level: string;
  value: number;
  exposure?: number;
  /** In the version in force. */
  old?: number;
  /** Of the fitted value. */
  interval?: number[];
}

/** One row for each level, so that long names can be read. The exposure behind each shows how far to trust it. */
export function RelativityChart(props: { title: string; levels: Level[]; oldName?: string }) {
  const { title, levels, oldName = 'In force' } = props;
  const highest = Math.max(1, ...levels.flatMap(({ value, old = 0 }) => [value, old]));
  // One very wide interval must not squeeze the rest.
  const top =
    1.05 * Math.max(highest, ...levels.map(({ interval }) => Math.min(interval?.[1] ?? 0, 2 * highest)));
  const uncertain = levels.filter(({ interval }) => interval);
  const hasOld = levels.some(({ old }) => old !== undefined);
  return (
    <Chart
      label={`${title}: ${levels.map(({ level, value }) => `${level} ${formatCell(value, 'factor')}`).join('; ')}`}
      legend={[
        ['dot', 'Relativity'],
        hasOld && ['ring', oldName],
        uncertain.length > 0 && ['pale', '95% interval'],
        levels.some(({ exposure }) => exposure) && ['ground', 'Share of exposure'],
      ]}
      options={levelRows(
        levels.map(({ level, exposure = 0, value }) => ({
          label: level,
          exposure,
          figure: value.toFixed(3),
        })),
        [0, top],
        [
          ruleX([1], { stroke: COLOURS.faint }),
          uncertain.length > 0
            ? ruleY(uncertain, {
                y: 'level',
                x1: ({ interval = [] }: Level) => Math.min(top, interval[0]),
                x2: ({ interval = [] }: Level) => Math.min(top, interval[1]),
                stroke: COLOURS.pale,
                strokeWidth: 8,
              })
            : ruleY(levels, { y: 'level', x1: 1, x2: 'value', stroke: COLOURS.pale, strokeWidth: 2 }),
          dot(levels, { y: 'level', x: 'old', r: 5, stroke: COLOURS.rise }),
          dot(levels, { y: 'level', x: 'value', r: 3.5, fill: COLOURS.main, title: 'level' }),
        ],
      )}
    />
  );
}

type Points = { x: number; relativity: number }[];

export function CurveChart({
  title,
  points,
  old,
  isLog,
}: {
  title: string;
  points: Points;
  old: Points;
  isLog: boolean;
}) {
  const ends = [points[0], points[points.length - 1]].map(
    ({ x, relativity }) => `${relativity.toFixed(3)} at ${quantity(x)}`,
  );
  return (
    <Chart
      label={`${title}: from ${ends.join(' to ')}`}
      legend={[['dot', 'Relativity'], old.length > 0 && ['line', 'In force']]}
      options={{
        height: 150,
        marginTop: 8,
        marginBottom: 26,
        x: { type: isLog ? 'log' : 'linear', label: null, ticks: 4 },
        y: { label: null, grid: true, ticks: 4, zero: true, nice: true },
        marks: [
          ruleY([1], { stroke: COLOURS.faint }),
          line(old, { x: 'x', y: 'relativity', stroke: COLOURS.rise }),
          line(points, { x: 'x', y: 'relativity', stroke: COLOURS.main, strokeWidth: 2 }),
        ],
      }}
    />
  );
}
