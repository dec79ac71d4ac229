import { markup, type Content } from '../markup.js';
import { bottomAxis, CHARACTER, shorten } from './axes.js';
import { drawing, figure } from './chart.js';
import { numberScale, tidy, type Axis } from './scale.js';

const ROW = 22;
const LONGEST_LABEL = 34;

/** A bar from zero on each row: for figures whose names are too long to stand under a chart. */
export function rowBars(
  title: string,
  axis: Axis,
  rows: { label: string; value: number; colour: string }[],
): Content {
  if (rows.length === 0) return false;
  const labels = rows.map(({ label }) => shorten(label, LONGEST_LABEL));
  const left = Math.round(14 + CHARACTER * Math.max(...labels.map(({ length }) => length)));
  const box = { left, right: 462, top: 6, bottom: 10 + ROW * rows.length };
  const scale = numberScale(
    { ...axis, include: 0 },
    rows.map(({ value }) => value),
    box.left,
    box.right,
  );
  const zero = scale.at(0);
  const bars = rows.map(({ label, value, colour }, index) => {
    const top = box.top + ROW * index;
    const end = scale.at(value);
    return markup`<text x="${left - 8}" y="${top + 15}" text-anchor="end">${labels[index]}<title>${label}</title></text><rect x="${Math.min(zero, end)}" y="${top + 4}" width="${tidy(Math.abs(end - zero))}" height="14" fill="${colour}"/>`;
  });
  const upright = (at: number) => `M${at} ${box.top}V${box.bottom}`;
  const bottom = bottomAxis(scale, box, axis.label);
  return figure(
    title,
    drawing(title, box.bottom + bottom.depth, [
      markup`<path class="grid" d="${scale.ticks.map(({ at }) => upright(at)).join('')}"/>`,
      bars,
      markup`<path class="axis" d="${upright(zero)}"/>`,
      bottom.drawing,
    ]),
  );
}
