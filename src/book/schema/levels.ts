import { labelKey } from '../../core/label.js';
import { bandLabels } from './bands.js';
import type { Factor } from './rate-book.js';

/** The rows that a factor has in a table. Curves and plain values have none. */
export function levelsOf(factor: Factor): string[] | undefined {
  if (factor.kind === 'categorical') return factor.levels;
  return factor.kind === 'banded' ? bandLabels(factor.bands) : undefined;
}

/** Equal for a value and the level that it names. */
export const levelKey = (value: string | number | boolean): string => labelKey(String(value));
