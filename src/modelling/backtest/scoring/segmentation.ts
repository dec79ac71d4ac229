import { bandIndex, bandLabels } from '../../../book/schema/bands.js';
import type { LabelColumn } from '../../../tables/table.js';
import { pick, rowsWhere } from '../../data/model-data.js';
import { automaticBands } from '../../shaping/automatic-bands.js';

/** Each row's level of a factor, for breaking results down. */
export interface Segmentation extends LabelColumn {
  factor: string;
}

const BANDS = 5;

/** For a number that has no bands of its own. */
export function inEqualBands(values: Float64Array, exposure: Float64Array): LabelColumn {
  const filled = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  const edges = automaticBands(pick(values, filled), pick(exposure, filled), { count: BANDS });
  return {
    codes: Int32Array.from(values, (value) =>
      Number.isNaN(value) ? edges.length + 1 : bandIndex(edges, value),
    ),
    levels: [...bandLabels(edges), 'blank'],
  };
}

/** A policy's items may differ, so it goes with the level that has most of its exposure. */
export function mainLevel({ codes }: LabelColumn, rows: readonly number[], exposure: Float64Array): number {
  let main = codes[rows[0]];
  if (rows.length === 1) return main;
  const totals = new Map<number, number>();
  for (const row of rows) totals.set(codes[row], (totals.get(codes[row]) ?? 0) + exposure[row]);
  for (const [code, total] of totals) if (total > totals.get(main)!) main = code;
  return main;
}
