import { barX, ruleX, ruleY, text } from '@observablehq/plot';
import { money } from '../text/format.js';
import { Chart, COLOURS } from './chart.js';
import { waterfallBars, type Bar, type Step } from './waterfall-bars.js';

const BAR_HEIGHT = 20;

export function Waterfall({ steps, currency }: { steps: Step[]; currency: string }) {
  const bars = waterfallBars(steps);
  const figure = ({ amount, isLevel }: Bar) => money(amount, currency, { signed: !isLevel });
  const row = (_: Bar, at: number) => at;
  const words = (isLevel: boolean) => ({
    y: row,
    filter: (bar: Bar) => bar.isLevel === isLevel,
    fontWeight: isLevel ? 600 : 400,
  });
  const marginLeft = Math.min(300, 24 + 6.5 * Math.max(...bars.map(({ label }) => label.length)));
  return (
    <Chart
      label={bars.map((bar) => `${bar.label}: ${figure(bar)}`).join('; ')}
      options={{
        height: bars.length * BAR_HEIGHT,
        margin: 0,
        marginLeft,
        marginRight: 120,
        x: { axis: null },
        y: { axis: null, type: 'band', padding: 0.25, round: false },
        marks: [
          ruleY(bars, { y: row, stroke: COLOURS.ground, strokeDasharray: '1 3' }),
          barX(bars, {
            y: row,
            x1: 'from',
            x2: 'to',
            insetRight: -0.5,
            fill: ({ isLevel, amount }: Bar) =>
              isLevel ? COLOURS.main : amount < 0 ? COLOURS.fall : COLOURS.middle,
          }),
          ruleX([0], { stroke: COLOURS.ground }),
          ...[true, false].flatMap((isLevel) => [
            text(bars, {
              ...words(isLevel),
              text: 'label',
              frameAnchor: 'left',
              dx: -marginLeft,
              lineWidth: marginLeft / 11.5,
              textOverflow: 'ellipsis',
            }),
            text(bars, {
              ...words(isLevel),
              text: figure,
              frameAnchor: 'right',
              dx: 120,
              fontVariant: 'tabular-nums',
            }),
          ]),
        ],
      }}
    />
  );
}
