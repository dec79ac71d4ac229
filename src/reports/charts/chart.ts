import { markup, type Content, type Markup } from '../markup.js';
import { notes } from '../page.js';
import { bottomAxis, leftAxis, levelScale, type Box } from './axes.js';
import { bar, drawSeries, legend, type Plane, type Point, type Series } from './marks.js';
import { canShow, numberScale, shortFigure, tidy, type Axis } from './scale.js';

export interface Chart {
  title: string;
  /** With `levels`, a point's x is an index into them. */
  x: Axis & { levels?: string[] };
  y: Axis;
  series: Series[];
  /** Dashed lines to read the series against. */
  guides?: ({ y: number } | { x: number; label: string })[];
  /** How much data stands behind each level: drawn as bars beneath, on a scale of their own. */
  volume?: { label: string; values: number[] };
  notes?: string[];
}

const HALF_WIDTH = 480;
const FULL_WIDTH = 990;
/** With more levels than this, a chart takes the page's full width. */
const MOST_IN_HALF = 24;
const VOLUME_DEPTH = 52;

/** Charts side by side, two to a row. */
export const charts = (...content: Content[]): Markup => markup`<div class="charts">${content}</div>\n`;

export function figure(
  title: string,
  content: Content,
  { wide = false, remarks = [] as string[] } = {},
): Markup {
  return markup`<figure class="chart${wide && ' wide'}"><figcaption>${title}</figcaption>${content}${notes(remarks)}</figure>\n`;
}

export const drawing = (title: string, height: number, content: Content, width = HALF_WIDTH): Markup =>
  markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">${content}</svg>`;

/** Nothing is drawn where there is no point to show. */
export function chart(spec: Chart): Content {
  const { title, x, y, volume, guides = [] } = spec;
  const shown = spec.series
    .map((series) => ({ series, points: shownPoints(spec, series.name, series.points) }))
    .filter(({ points }) => points.length > 0);
  if (shown.length === 0) return false;

  const wide = (x.levels?.length ?? 0) > MOST_IN_HALF;
  const width = wide ? FULL_WIDTH : HALF_WIDTH;
  const box = { left: 50, right: width - 12, top: 26, bottom: volume ? 190 : 226 };
  const plane = planeOf(
    spec,
    shown.flatMap(({ points }) => points),
    box,
  );
  const floor = box.bottom + (volume ? VOLUME_DEPTH : 0);
  const axis = bottomAxis(plane.x, { ...box, bottom: floor }, x.label);
  const content = [
    leftAxis(plane.y, box, y.log ? `${y.label}, log scale` : y.label),
    guides.map((guide) => drawGuide(guide, plane, box)),
    volume && drawVolume(spec, volume, plane, { ...box, bottom: floor }),
    axis.drawing,
    shown.map(({ series, points }) => drawSeries(series, points, plane)),
  ];
  return figure(
    title,
    [legend(shown.map(({ series }) => series)), drawing(title, floor + axis.depth, content, width)],
    { wide, remarks: spec.notes },
  );
}

const rounded = (value: number, axis: Axis) => shortFigure(Number(value.toPrecision(4)), axis);

function shownPoints({ x, y }: Chart, name: string, points: Point[]) {
  return points.flatMap((point) => {
    if (!canShow(x, point.x) || !canShow(y, point.y)) return [];
    const tip = `${x.levels?.[point.x] ?? rounded(point.x, x)}: ${name} ${rounded(point.y, y)}`;
    return [{ ...point, y: point.y, tip }];
  });
}

function planeOf({ x, y, guides = [] }: Chart, points: (Point & { y: number })[], box: Box): Plane {
  const ys = [...points.map((point) => point.y), ...guides.flatMap((guide) => ('y' in guide ? guide.y : []))];
  const xs = [...points.map((point) => point.x), ...guides.flatMap((guide) => ('x' in guide ? guide.x : []))];
  // One thin level's interval must not flatten all the rest, so it runs off the chart instead.
  const [least, most] = [Math.min(...ys), Math.max(...ys)];
  const reach = 2 * (most - least || Math.abs(most));
  const [floor, ceiling] = y.log ? [least / 4, most * 4] : [least - reach, most + reach];
  const ends = points.flatMap(({ interval = [] }) =>
    interval.map((end) => Math.min(ceiling, Math.max(floor, end))),
  );
  return {
    x: x.levels ? levelScale(x.levels, box) : numberScale(x, xs, box.left, box.right),
    y: numberScale(y, [...ys, ...ends], box.bottom, box.top),
    barWidth: tidy(Math.min(44, (0.7 * (box.right - box.left)) / (x.levels ?? points).length)),
  };
}

function drawGuide(guide: NonNullable<Chart['guides']>[number], { x, y }: Plane, box: Box): Markup {
  if ('y' in guide) return markup`<path class="guide" d="M${box.left} ${y.at(guide.y)}H${box.right}"/>`;
  return markup`<path class="guide" d="M${x.at(guide.x)} ${box.top}V${box.bottom}"/><text x="${x.at(guide.x)}" y="${box.top - 3}" text-anchor="middle">${guide.label}</text>`;
}

function drawVolume({ x }: Chart, { label, values }: NonNullable<Chart['volume']>, plane: Plane, box: Box) {
  const largest = Math.max(...values) || 1;
  const y = { at: (value: number) => tidy(box.bottom - (value / largest) * (VOLUME_DEPTH - 16)), ticks: [] };
  const bars = values.map((value, index) =>
    bar({ x: index, y: value, tip: `${x.levels?.[index]}: ${label} ${rounded(value, {})}` }, { ...plane, y }),
  );
  return markup`<g class="volume">${bars}</g><text x="${box.left - 2}" y="${box.bottom - 6}" text-anchor="end" font-size="10">${label}</text>`;
}
