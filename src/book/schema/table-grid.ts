import { levelKey, levelsOf } from './levels.js';
import type { Factor } from './rate-book.js';
import type { RateTable } from './relativities.js';

export interface GridAxis {
  factor: string;
  levels: string[];
  /** How many rows apart its neighbouring levels lie. */
  stride: number;
  /** A level's position, or -1. */
  find(level: string): number;
}

/** The rows that a table must have: every combination of levels, with the last factor changing fastest. */
export interface TableGrid {
  axes: GridAxis[];
  curves: string[];
  size: number;
  levelsAt(position: number): string[];
  positionOf(levels: string[]): number;
}

export function tableGrid(table: Pick<RateTable, 'factors'>, factors: Record<string, Factor>): TableGrid {
  const axes: GridAxis[] = [];
  let size = 1;
  for (const factor of table.factors.toReversed()) {
    const levels = levelsOf(factors[factor]);
    if (!levels) continue;
    const codes = new Map(levels.map((level, code) => [levelKey(level), code]));
    axes.unshift({ factor, levels, stride: size, find: (level) => codes.get(levelKey(level)) ?? -1 });
    size *= levels.length;
  }
  return {
    axes,
    curves: table.factors.filter((factor) => factors[factor].kind === 'curve'),
    size,
    levelsAt: (position) =>
      axes.map(({ levels, stride }) => levels[Math.floor(position / stride) % levels.length]),
    positionOf: (levels) => axes.reduce((sum, axis, at) => sum + axis.stride * axis.find(levels[at]), 0),
  };
}
