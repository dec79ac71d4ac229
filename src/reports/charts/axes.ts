import { markup, type Content } from '../markup.js';
import { shortFigure, tidy, type Scale } from './scale.js';

/** The mean width of a character of an axis's text. */
export const CHARACTER = 6.2;
const LONGEST_LABEL = 22;

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function shorten(label: string, longest: number): string {
  const characters = [...label];
  if (characters.length <= longest) return label;
  // Long names often differ only at one end, so the middle goes.
  const half = Math.floor((longest - 1) / 2);
  return `${characters.slice(0, half).join('')}…${characters.slice(-half).join('')}`;
}

/** An axis has no room for "400000 to under 900000", and says "400k–900k". */
function briefBands(label: string): string {
  const brief = (edge: string) => shortFigure(Number(edge), {});
  return label
    .replace(/(-?\d+(?:\.\d+)?) to under (-?\d+(?:\.\d+)?)/g, (_, low: string, high: string) =>
      [low, high].map(brief).join(low.startsWith('-') ? ' to ' : '–'),
    )
    .replace(/\bunder (-?\d+(?:\.\d+)?)/g, (_, high: string) => `<${brief(high)}`)
    .replace(/(-?\d+(?:\.\d+)?) and over/g, (_, low: string) => `${brief(low)}+`);
}

/** Level `index` is drawn in the middle of its own slot. */
export function levelScale(levels: string[], { left, right }: Box): Scale {
  const at = (index: number) => tidy(left + ((index + 0.5) * (right - left)) / levels.length);
  return {
    at,
    ticks: levels.map((level, index) => ({
      at: at(index),
      label: shorten(briefBands(level), LONGEST_LABEL),
    })),
  };
}

export function leftAxis({ ticks }: Scale, { left, right, top }: Box, label = ''): Content {
  return [
    markup`<path class="grid" d="${ticks.map(({ at }) => `M${left} ${at}H${right}`).join('')}"/>`,
    ticks.map(
      ({ at, label }) => markup`<text x="${left - 6}" y="${tidy(at + 4)}" text-anchor="end">${label}</text>`,
    ),
    markup`<text x="0" y="${top - 12}">${label}</text>`,
  ];
}

/** Labels slant where they would not fit side by side. `depth` is the room that the axis takes. */
export function bottomAxis({ ticks }: Scale, { left, right, bottom }: Box, label?: string) {
  const longest = CHARACTER * Math.max(0, ...ticks.map((tick) => tick.label.length));
  const slanted = longest + 4 > (right - left) / ticks.length;
  const depth = Math.round((slanted ? 16 + 0.75 * longest : 20) + (label ? 18 : 0));
  const labels = ticks.map((tick) =>
    slanted
      ? markup`<text transform="translate(${tidy(tick.at + 3)} ${bottom + 12}) rotate(-45)" text-anchor="end">${tick.label}</text>`
      : markup`<text x="${tick.at}" y="${bottom + 16}" text-anchor="middle">${tick.label}</text>`,
  );
  const drawing = [
    markup`<path class="axis" d="M${left} ${bottom}H${right}${ticks.map(({ at }) => `M${at} ${bottom}v4`).join('')}"/>`,
    labels,
    label &&
      markup`<text x="${(left + right) / 2}" y="${bottom + depth - 3}" text-anchor="middle">${label}</text>`,
  ];
  return { drawing, depth };
}
