import { barX, ruleX, text } from '@observablehq/plot';
import { money } from '../text/format.js';
import { Chart, COLOURS } from './chart.js';
import { waterfallBars, type Bar, type Step } from './waterfall-bars.js';

const BAR_HEIGHT = 22;

export function Waterfall({ steps, total, currency }: { steps: Step[]; total: string; currency: string }) {
  const bars = waterfallBars(steps, total);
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
          barX(bars, {
            y: row,
            x1: 'from',
            x2: 'to',
            insetRight: -0.5,
            fill: ({ isLevel, amount }: Bar) =>
              isLevel ? COLOURS.main : amount < 0 ? COLOURS.fall : COLOURS.rise,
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
