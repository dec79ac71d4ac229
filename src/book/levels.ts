import { labelKey } from '../tables/label.js';
import { bandLabels } from './bands.js';
import type { Factor } from './rate-book.js';

/** The rows that a factor has in a table. Curves and plain values have none. */
export function levelsOf(factor: Factor): string[] | undefined {
  if (factor.kind === 'categorical') return factor.levels;
  return factor.kind === 'banded' ? bandLabels(factor.bands) : undefined;
}

/** Equal for a value and the level that it names. */
export const levelKey = (value: string | number | boolean): string => labelKey(String(value));

/** A value under a name of the user's choosing, which may be "constructor". */
export const named = <Value>(values: Record<string, Value> | undefined, name: string): Value | undefined =>
  values !== undefined && Object.hasOwn(values, name) ? values[name] : undefined;
