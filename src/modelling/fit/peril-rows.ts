import { InputError } from '../../errors.js';
import type { LabelColumn } from '../../tables/table.js';
import { pick, rowsWhere, selectRows, type ModelData } from '../data/model-data.js';
import { perilExposure } from '../data/peril-exposure.js';
import type { PerilSpec } from '../model-parts.js';
import type { Model } from '../model.js';

/** The rows that a peril applies to, with its claims as reported. */
export function rowsOfPeril(model: Model, spec: PerilSpec, whole: ModelData, levels: Map<string, LabelColumn>) {
  const exposure = perilExposure(model, spec, whole);
  const covers = (row: number) => exposure[row] > 0;
  const rows = exposure.includes(0) ? rowsWhere(whole.rowCount, covers) : undefined;
  const data = rows ? selectRows(whole, covers) : whole;
  const claims = data.claims.get(spec.name)!;
  if (!claims.amounts.some((amount) => amount > 0)) {
    throw new InputError({
      file: whole.file,
      message: `The peril "${spec.name}" has no claim with a cost on these rows, so it cannot be fitted.`,
    });
  }
  if (!rows) return { data, claims, exposure, levels };
  const picked = [...levels].map(([name, column]) => [name, { ...column, codes: pick(column.codes, rows) }] as const);
  return { data, claims, exposure: pick(exposure, rows), levels: new Map(picked) };
}
