// Relativities as colours, on a table's cells and on a map.
import { markup, type Content, type Markup } from '../markup.js';
import { CHARACTER, shorten } from './axes.js';
import { drawing, figure } from './chart.js';
import { tidy } from './scale.js';

const [LOW, MIDDLE, HIGH] = [
  [47, 112, 184],
  [243, 243, 240],
  [204, 92, 24],
];
const KEY_STEPS = 9;

/** Blue under 1 and orange over it, on a log scale. The few most extreme share the deepest shade. */
function shadingOf(relativities: number[]) {
  const sizes = Float64Array.from(relativities, (value) => Math.abs(Math.log(value))).sort();
  const reach = Math.max(0.05, sizes[Math.floor(0.98 * sizes.length)]);
  const depthOf = (value: number) => Math.min(1, Math.abs(Math.log(value)) / reach);
  const colourOf = (value: number) =>
    `rgb(${MIDDLE.map((from, at) => Math.round(from + depthOf(value) * ((value < 1 ? LOW : HIGH)[at] - from))).join()})`;
  const key = (left: number, top: number): Markup => {
    const steps = Array.from({ length: KEY_STEPS }, (_, at) =>
      Math.exp(reach * ((2 * at) / (KEY_STEPS - 1) - 1)),
    );
    return markup`${steps.map(
      (value, at) =>
        markup`<rect x="${left + 24 * at}" y="${top}" width="24" height="9" fill="${colourOf(value)}"/>${at % 4 === 0 && markup`<text x="${left + 24 * at + 12}" y="${top + 22}" text-anchor="middle">${value.toFixed(2)}</text>`}`,
    )}`;
  };
  return { colourOf, depthOf, key };
}

interface Side {
  label: string;
  levels: string[];
}

const [WIDTH, ROW, LONGEST_LABEL] = [990, 22, 24];
/** More cells than this are left to the table. */
const MOST_CELLS = 2500;

/** `cells` run along each row in turn. One with no `weight` behind it is shown pale. */
export function heatMap(title: string, sides: Side[], cells: { value: number; weight: number }[]): Content {
  if (cells.length > MOST_CELLS) return false;
  // The longer side runs down the page.
  const isTurned = sides[1].levels.length > sides[0].levels.length;
  const [down, across] = isTurned ? sides.toReversed() : sides;
  const cellAt = (row: number, column: number) =>
    cells[isTurned ? column * down.levels.length + row : row * across.levels.length + column];
  const labels = down.levels.map((level) => shorten(level, LONGEST_LABEL));
  const left = Math.round(
    14 +
      CHARACTER * Math.max(shorten(down.label, LONGEST_LABEL).length, ...labels.map(({ length }) => length)),
  );
  const width = Math.min(110, Math.floor((WIDTH - left) / across.levels.length));
  const top = 56;
  const { colourOf, depthOf, key } = shadingOf(cells.map(({ value }) => value));
  const headings = across.levels.map((level, column) => {
    const lines = level.split(/ (?=under |and over)/).slice(-2);
    return lines.map(
      (line, at) =>
        markup`<text x="${left + width * (column + 0.5)}" y="${top - 6 - 13 * (lines.length - 1 - at)}" text-anchor="middle">${shorten(line, Math.max(2, Math.floor(width / CHARACTER)))}<title>${level}</title></text>`,
    );
  });
  const rows = labels.map((label, row) => [
    markup`<text x="${left - 8}" y="${top + ROW * row + 15}" text-anchor="end">${label}</text>`,
    across.levels.map((level, column) => {
      const { value, weight } = cellAt(row, column);
      const [x, y] = [left + width * column, top + ROW * row];
      const ink = weight === 0 ? '#9aa5b1' : depthOf(value) > 0.75 ? '#fff' : '#1c2733';
      return markup`<rect x="${x}" y="${y}" width="${width - 1}" height="${ROW - 1}" fill="${weight > 0 ? colourOf(value) : '#fff'}"><title>${down.levels[row]} × ${level}: ${value.toFixed(3)}</title></rect>${width > 32 && markup`<text x="${x + width / 2}" y="${y + 15}" text-anchor="middle" style="fill:${ink}">${value.toFixed(2)}</text>`}`;
    }),
  ]);
  const bottom = top + ROW * labels.length;
  const names = markup`<g font-weight="600"><text x="${left - 8}" y="${top - 6}" text-anchor="end">${shorten(down.label, LONGEST_LABEL)}</text><text x="${left + (width * across.levels.length) / 2}" y="16" text-anchor="middle">${across.label}</text></g>`;
  return figure(title, drawing(title, bottom + 36, [names, headings, rows, key(left, bottom + 10)], WIDTH), {
    wide: true,
    remarks: cells.some(({ weight }) => weight === 0) ? ['White cells had no exposure.'] : [],
  });
}

const MAP_HEIGHT = 560;

/** `x` runs east and `y` north, in the same units. */
export function placeMap(
  title: string,
  places: { label: string; x: number; y: number; value: number }[],
): Content {
  if (places.length === 0) return false;
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
  const [west, north] = [Math.min(...xs), Math.max(...ys)];
  const [across, down] = [Math.max(...xs) - west, north - Math.min(...ys)];
  const scale = Math.min((WIDTH - 40) / across, (MAP_HEIGHT - 40) / down, Number.MAX_VALUE);
  const left = (WIDTH - across * scale) / 2;
  const radius = tidy(Math.min(12, Math.max(2, 0.45 * scale * Math.sqrt((across * down) / places.length))));
  const { colourOf, key } = shadingOf(places.map(({ value }) => value));
  const dots = places.map(
    ({ label, x, y, value }) =>
      markup`<circle cx="${tidy(left + (x - west) * scale)}" cy="${tidy(20 + (north - y) * scale)}" r="${radius}" fill="${colourOf(value)}"><title>${label}: ${value.toFixed(3)}</title></circle>`,
  );
  const bottom = tidy(40 + down * scale);
  const content = [
    markup`<g stroke="#9aa5b1" stroke-width=".3">${dots}</g>`,
    key(WIDTH / 2 - 12 * KEY_STEPS, bottom),
  ];
  return figure(title, drawing(title, bottom + 28, content, WIDTH), { wide: true });
}
