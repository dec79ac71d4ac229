import type { PerilSpec } from '../model-parts.js';
import type { Model } from '../model.js';
import { findLevel, levelColumn } from './levels.js';
import type { ModelData } from './model-data.js';
import { refuseRows } from './row-faults.js';

/** Each row's exposure to a peril: times its exposure base, and zero where the peril does not apply. */
export function perilExposure(model: Model, { keys }: PerilSpec, data: ModelData): Float64Array {
  let { exposure } = data;
  for (const [factor, wanted] of Object.entries(keys.appliesTo ?? {})) {
    const { codes, levels } = levelColumn(model, factor, data);
    const covered = new Set(wanted.map((level) => findLevel(levels, level)));
    exposure = exposure.map((units, row) => (covered.has(codes[row]) ? units : 0));
  }
  if (!keys.exposure) return exposure;
  const { factor, per = 1 } = keys.exposure;
  const base = data.factors.get(factor) as Float64Array;
  const scaled = exposure.map((units, row) => (units * base[row]) / per);
  refuseRows(
    data,
    factor,
    (row) => scaled[row] < 0,
    (row) => `${base[row]} cannot measure exposure. It must be 0 or more.`,
  );
  return scaled;
}
