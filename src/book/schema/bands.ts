// Bands are [low, high), open at both ends. Fitting and quoting both come here.
import { countUpTo } from '../../statistics/interpolate.js';

const ROUNDING = 8 * Number.EPSILON;

/** A value that misses an edge only by rounding is on it: 0.29 × 100 is stored as 28.999999999999996. */
export const bandIndex = (edges: readonly number[], value: number): number =>
  countUpTo(edges, value + Math.abs(value) * ROUNDING);

export interface Band {
  low: number;
  high: number;
}

/** In words, so that no spreadsheet takes one for a date. */
export function bandLabel({ low, high }: Band): string {
  if (low === -Infinity) return high === Infinity ? 'any' : `under ${high}`;
  return high === Infinity ? `${low} and over` : `${low} to under ${high}`;
}

export const bandLabels = (edges: readonly number[]): string[] =>
  [-Infinity, ...edges].map((low, index) => bandLabel({ low, high: edges[index] ?? Infinity }));

const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e[+-]?\d+)?`;
const LOW = `(?<low>${NUMBER})`;
const HIGH = `(?<high>${NUMBER})`;
const SPELLINGS = [
  'any',
  `(?:under |< ?)${HIGH}`,
  `${LOW}(?: and over| ?\\+)`,
  `(?:>=|≥) ?${LOW}`,
  `${LOW} to (?:under |< ?)${HIGH}`,
  `\\[ ?${LOW} ?[,;] ?${HIGH} ?\\)`,
].map((spelling) => new RegExp(`^${spelling}$`));

/** Reads a band. "21-25" is not one: it leaves open where 25.5 belongs. */
export function parseBand(text: string): Band | undefined {
  const plain = text.trim().toLowerCase().replace(/\s+/g, ' ');
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(plain);
    if (!match) continue;
    const band = {
      low: Number(match.groups?.low ?? -Infinity),
      high: Number(match.groups?.high ?? Infinity),
    };
    return band.low < band.high ? band : undefined;
  }
  return undefined;
}
