import { markup, type Content, type Markup } from '../markup.js';
import { tidy, type Scale } from './scale.js';

export const COLOURS = {
  ink: '#1c2733',
  blue: '#1f5fa8',
  amber: '#c7740f',
  green: '#2c7a5b',
  purple: '#7b52a1',
  grey: '#8793a0',
};

export interface Point {
  x: number;
  /** Null is a figure that does not exist. */
  y: number | null;
  interval?: [low: number, high: number];
  /** For this bar alone. */
  colour?: string;
}

export interface Series {
  name: string;
  mark: 'dots' | 'rings' | 'line' | 'dashes' | 'joined' | 'bars';
  colour: string;
  points: Point[];
}

export type ShownPoint = Point & { y: number; tip: string };

export interface Plane {
  x: Scale;
  y: Scale;
  barWidth: number;
}

export function drawSeries({ mark, colour }: Series, points: ShownPoint[], plane: Plane): Content {
  const { x, y } = plane;
  const path = points.map((point) => `${x.at(point.x)},${y.at(point.y)}`).join(' ');
  const line = markup`<polyline points="${path}" fill="none" stroke="${colour}" stroke-width="1.7" stroke-linejoin="round"${mark === 'dashes' && markup` stroke-dasharray="5 4"`}/>`;
  const dots = (radius: number) =>
    points.map(
      (point) =>
        markup`<circle cx="${x.at(point.x)}" cy="${y.at(point.y)}" r="${radius}"><title>${point.tip}</title></circle>`,
    );
  const filled = (content: Content) => markup`<g fill="${colour}">${content}</g>`;
  switch (mark) {
    case 'line':
    case 'dashes':
      return line;
    case 'joined':
      return [whiskers(points, colour, plane), line, filled(dots(2.2))];
    case 'dots':
      return [whiskers(points, colour, plane), filled(dots(points.length > 60 ? 2.2 : 3.2))];
    case 'rings':
      return markup`<g fill="none" stroke="${colour}" stroke-width="1.6">${dots(5)}</g>`;
    case 'bars':
      return filled(points.map((point) => bar(point, plane)));
  }
}

function whiskers(points: ShownPoint[], colour: string, { x, y }: Plane): Content {
  const path = points
    .map(({ x: at, interval }) => (interval ? `M${x.at(at)} ${y.at(interval[0])}V${y.at(interval[1])}` : ''))
    .join('');
  return path !== '' && markup`<path d="${path}" stroke="${colour}" stroke-width="2" opacity=".45"/>`;
}

export function bar(point: ShownPoint, { x, y, barWidth }: Plane): Markup {
  const [zero, end] = [y.at(0), y.at(point.y)];
  return markup`<rect x="${tidy(x.at(point.x) - barWidth / 2)}" y="${Math.min(zero, end)}" width="${barWidth}" height="${tidy(Math.abs(end - zero))}"${point.colour && markup` fill="${point.colour}"`}><title>${point.tip}</title></rect>`;
}

/** The key draws each series as the chart does, in small. */
export function legend(series: Series[]): Markup {
  const plane = {
    x: { at: Number, ticks: [] },
    y: { at: (height: number) => 10 - height, ticks: [] },
    barWidth: 10,
  };
  const keys = [...new Map(series.map((each) => [each.name, each])).values()].map((each) => {
    const places = each.mark === 'line' || each.mark === 'dashes' || each.mark === 'joined' ? [2, 18] : [10];
    const points = places.map((x) => ({ x, y: each.mark === 'bars' ? 10 : 5, tip: each.name }));
    return markup`<span><svg viewBox="0 0 20 10" aria-hidden="true">${drawSeries(each, points, plane)}</svg>${each.name}</span>`;
  });
  return markup`<div class="legend">${keys.length > 1 && keys}</div>`;
}
