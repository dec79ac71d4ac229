import { formatCell } from '../../core/format.js';
import type { Content } from '../markup.js';
import { chart, type Chart } from './chart.js';
import type { Point, Series } from './marks.js';

const MOST_LEVELS = 50;

interface LevelChart<Level> extends Pick<Chart, 'title' | 'y' | 'guides' | 'notes'> {
  xLabel?: string;
  series: (Omit<Series, 'points'> & { of(level: Level): Omit<Point, 'x'> | number | null })[];
  volume?: { label: string; of(level: Level): number };
}

/** A chart with a place for each level. Of too many to read, it keeps those of most volume, in their order. */
export function levelChart<Level extends { label: string }>(all: Level[], spec: LevelChart<Level>): Content {
  const { xLabel, series, volume, notes = [], ...rest } = spec;
  const largest = new Set(
    volume && all.toSorted((a, b) => volume.of(b) - volume.of(a)).slice(0, MOST_LEVELS),
  );
  const levels = volume ? all.filter((level) => largest.has(level)) : all;
  const cut = `Only the ${MOST_LEVELS} largest of the ${formatCell(all.length, 'integer')} levels are shown.`;
  return chart({
    ...rest,
    x: { label: xLabel, levels: levels.map(({ label }) => label) },
    series: series.map((each) => ({
      ...each,
      points: levels.map((level, x) => {
        const value = each.of(level);
        return value !== null && typeof value === 'object' ? { x, ...value } : { x, y: value };
      }),
    })),
    volume: volume && { label: volume.label, values: levels.map((level) => volume.of(level)) },
    notes: levels.length < all.length ? [cut, ...notes] : notes,
  });
}
