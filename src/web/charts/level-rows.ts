import { barX, text, type PlotOptions } from '@observablehq/plot';
import { COLOURS, shortened } from './chart.js';

const ROW_HEIGHT = 20;
const AXIS_HEIGHT = 26;
const FIGURE_WIDTH = 56;

interface Row {
  label: string;
  exposure: number;
  /** Written at the right of the row. */
  figure: string;
}

/** A chart with one row for each level, and its exposure as a grey bar behind the `marks`. */
export function levelRows(
  rows: Row[],
  domain: [number, number],
  marks: PlotOptions['marks'] = [],
): PlotOptions {
  const mostExposure = Math.max(...rows.map(({ exposure }) => exposure)) || 1;
  return {
    height: AXIS_HEIGHT + ROW_HEIGHT * rows.length,
    marginLeft: 140,
    marginRight: FIGURE_WIDTH,
    marginTop: 0,
    marginBottom: AXIS_HEIGHT,
    x: { domain, label: null, ticks: 3 },
    y: {
      type: 'band',
      domain: rows.map(({ label }) => label),
      label: null,
      tickSize: 0,
      padding: 0.25,
      round: false,
      tickFormat: shortened,
    },
    marks: [
      barX(rows, {
        y: 'label',
        x: ({ exposure }: Row) => (0.3 * domain[1] * exposure) / mostExposure,
        fill: COLOURS.ground,
      }),
      ...marks,
      text(rows, {
        y: 'label',
        text: 'figure',
        frameAnchor: 'right',
        dx: FIGURE_WIDTH,
        fontVariant: 'tabular-nums',
      }),
    ],
  };
}
