import { isDeepStrictEqual } from 'node:util';
import type { Factor, RateBook } from '../../book/schema/rate-book.js';
import { named } from '../../core/records.js';
import type { LabelColumn } from '../../tables/table.js';
import { findLevel, grouping, levelColumn, levelName } from '../data/levels.js';
import { totalsBy, type ModelData } from '../data/model-data.js';
import { factorKind, modelFactors } from '../model-parts.js';
import type { Model, ModelFactor } from '../model.js';
import { recordedModel } from '../recorded-model.js';

export interface BookFactors {
  factors: Map<string, Factor>;
  /** Of the categorical and banded ones. */
  levels: Map<string, LabelColumn>;
}

/**
 * Learns each factor's levels, base and range. What the model leaves open is taken from the `last` book,
 * so that the two books' relativities can be compared, unless it now asks for other bands.
 */
export function bookFactors(model: Model, data: ModelData, last?: RateBook): BookFactors {
  const factors = new Map<string, Factor>();
  const columns = new Map<string, LabelColumn>();
  for (const [name, spec] of modelFactors(model)) {
    const kind = factorKind(spec);
    const before = named(last?.factors, name);
    const common = { label: spec.label, expression: spec.expression };
    const number = { ...common, blank: spec.blank === undefined ? undefined : Number(spec.blank) };
    const blank = spec.blank === undefined ? undefined : grouping(spec)(spec.blank);

    if (kind === 'number') factors.set(name, { kind, ...number, optional: spec.optional });
    else if (kind === 'text') factors.set(name, { kind, ...common, blank });
    else if (kind === 'curve') {
      const values = data.factors.get(name) as Float64Array;
      factors.set(name, { kind, ...number, ...curveOf(spec, values, data.exposure, before) });
    } else {
      const lastEdges = Array.isArray(spec.bands) ? undefined : lastEdgesOf(model, last, name);
      const { edges, ...column } = levelColumn(model, name, data, lastEdges);
      const { levels } = column;
      const base = baseOf(column, data.exposure, [
        spec.base,
        before && 'base' in before ? before.base : undefined,
      ]);
      columns.set(name, column);
      factors.set(
        name,
        edges
          ? { kind: 'banded', ...number, bands: edges, base }
          : { kind: 'categorical', ...common, levels, base, blank, ...otherValues(spec) },
      );
    }
  }
  return { factors, levels: columns };
}

/** The last book's bands, unless the model now asks for others. */
export function lastEdgesOf(model: Model, last: RateBook | undefined, name: string): number[] | undefined {
  const before = named(last?.factors, name);
  if (before?.kind !== 'banded') return undefined;
  const [was, now] = [recordedModel(last!), model].map((each) => named(each?.factors, name));
  const isRebanded = was && !isDeepStrictEqual([was.bands, was.expression], [now?.bands, now?.expression]);
  return isRebanded ? undefined : before.bands;
}

function baseOf(
  { codes, levels }: LabelColumn,
  exposure: Float64Array,
  wanted: ModelFactor['base'][],
): string {
  const found = wanted.map((level) => (level === undefined ? -1 : findLevel(levels, level)));
  const chosen = found.find((code) => code >= 0);
  if (chosen !== undefined) return levels[chosen];
  const totals = totalsBy(codes, levels.length, exposure);
  return levels[totals.indexOf(totals.reduce((most, each) => Math.max(most, each)))];
}

const otherValues = ({ groups, unknown }: ModelFactor) => ({
  groups:
    groups &&
    Object.fromEntries(
      Object.entries(groups).map(([level, values]) => [levelName(level), values.map(levelName)]),
    ),
  unknown: typeof unknown === 'object' ? { fallback: levelName(unknown.fallback) } : unknown,
});

export function curveOf(spec: ModelFactor, values: Float64Array, exposure: Float64Array, before?: Factor) {
  const curve = spec.curve!;
  const isLog = curve === 'log';
  let [low, high, sum, weight] = [Infinity, -Infinity, 0, 0];
  for (let row = 0; row < values.length; row++) {
    // A row that no peril rates on this factor may hold anything.
    if (isLog && values[row] <= 0) continue;
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
    sum += exposure[row] * (isLog ? Math.log(values[row]) : values[row]);
    weight += exposure[row];
  }
  if (weight === 0) return { curve, reference: spec.reference ?? 1, range: spec.range };
  const typical = isLog
    ? Number(Math.exp(sum / weight).toPrecision(1))
    : roundedWithin(sum / weight, high - low);
  const carried =
    before?.kind === 'curve' && before.curve === curve ? (before.reference ?? Number(isLog)) : undefined;
  return { curve, reference: spec.reference ?? carried ?? typical, range: spec.range ?? [low, high] };
}

/** No coarser than the spread of the values, so that the years 2006 to 2010 give 2008 and not 2000. */
function roundedWithin(value: number, spread: number): number {
  if (value === 0 || spread === 0) return value;
  const power = Math.floor(Math.log10(Math.min(Math.max(Math.abs(value), spread / 100), spread / 4)));
  return Number(`${Math.round(value / 10 ** power)}e${power}`);
}
