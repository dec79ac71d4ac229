import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import type { LabelColumn } from '../../tables/table.js';
import { cappedCost } from '../assumptions/restate.js';
import { pick, rowsWhere, selectRows, total, type ModelData } from '../data/model-data.js';
import { perilExposure } from '../data/peril-exposure.js';
import { SOLE_PERIL, type PerilSpec } from '../model-parts.js';
import type { Model } from '../model.js';

/** The rows that a peril applies to, with its claims as reported. */
export function rowsOfPeril(
  model: Model,
  spec: PerilSpec,
  whole: ModelData,
  levels: Map<string, LabelColumn>,
) {
  const exposure = perilExposure(model, spec, whole);
  const covers = (row: number) => exposure[row] > 0;
  const rows = exposure.includes(0) ? rowsWhere(whole.rowCount, covers) : undefined;
  const data = rows ? selectRows(whole, covers) : whole;
  const claims = data.claims.get(spec.name)!;
  const cost = total(claims.amounts.map((_, claim) => cappedCost(claims, claim, spec.cap)));
  if (cost <= 0) {
    const whose = spec.name === SOLE_PERIL ? '' : ` of ${spec.name}`;
    throw new InputError(
      claims.rows.length === 0
        ? `There are no claims${whose} on these rows, so there is nothing to fit.`
        : `The claims${whose} come to ${formatCell(cost, 'money')} after any cap, so there is no cost to fit. ` +
            'Check the column of amounts and its signs.',
    );
  }
  if (!rows) return { data, claims, exposure, levels };
  const picked = [...levels].map(
    ([name, column]) => [name, { ...column, codes: pick(column.codes, rows) }] as const,
  );
  return { data, claims, exposure: pick(exposure, rows), levels: new Map(picked), picked: rows };
}
