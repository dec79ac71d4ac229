import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { pathText } from '../../core/schema/origin.js';
import type { TermDesign } from '../fit/glm-design.js';
import { fixedEntries } from './fixed.js';

/** The least and the most that each entry's coefficient may be. */
export interface Limits {
  low: Float64Array;
  high: Float64Array;
}

export interface Bounds extends Limits {
  /** By entry. */
  fixed: Map<number, number>;
}

export const noLimits = (size: number): Limits => ({
  low: new Float64Array(size).fill(-Infinity),
  high: new Float64Array(size).fill(Infinity),
});

/** All that a term's shape allows. A fixed relativity overrides the cap on its move. */
export function boundsOf(term: TermDesign, { low, high }: Limits): Bounds {
  const { grid, shape, mainEffect } = term;
  const fixed = fixedEntries(term);
  for (const [entry, value] of fixed) low[entry] = high[entry] = value;
  if (!shape.monotone) return { low, high, fixed };

  const rises = shape.monotone === 'increasing';
  if (mainEffect) {
    if (!fixed.has(mainEffect.base)) low[mainEffect.base] = high[mainEffect.base] = 0;
    // Each bound is passed along the order, so that clamping an ordered table leaves it ordered.
    const upward = rises ? [...low.keys()] : [...low.keys()].reverse();
    upward.reduce((least, entry) => (low[entry] = Math.max(least, low[entry])), -Infinity);
    upward.reduceRight((most, entry) => (high[entry] = Math.min(most, high[entry])), Infinity);
  } else if (rises) low[0] = Math.max(low[0], 0);
  else high[0] = Math.min(high[0], 0);

  const clash = low.findIndex((least, entry) => least > high[entry]);
  if (clash < 0) return { low, high, fixed };
  const where = mainEffect ? ` at ${quoted(grid.levelsAt(clash)[0])}` : '';
  throw new InputError({
    path: pathText([...term.shapePath, 'monotone']),
    message:
      `${term.term} cannot be ${shape.monotone}${where} and also keep to its \`fixed\` relativities, its ` +
      '`maxMove` and a base of 1. Loosen one of them.',
  });
}
