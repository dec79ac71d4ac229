// From a factor's own values to the levels that a book rates by.
import { noSuchLevel } from '../../book/check/report.js';
import { bandIndex, bandLabel, bandLabels, parseBand } from '../../book/schema/bands.js';
import { levelKey } from '../../book/schema/levels.js';
import { tidyLabel } from '../../core/label.js';
import { inNaturalOrder } from '../../core/natural-order.js';
import { named } from '../../core/records.js';
import type { LabelColumn } from '../../tables/table.js';
import { allTerms, modelFactors } from '../model-parts.js';
import type { Model, ModelFactor } from '../model.js';
import { automaticBands } from '../shaping/automatic-bands.js';
import type { ModelData } from './model-data.js';
import { refuseRows } from './row-faults.js';

export type Level = string | number | boolean;

export const levelName = (level: Level): string => tidyLabel(String(level));

/** Where a level that a model file names stands among `levels`, or −1. A band may be spelt any way. */
export function findLevel(levels: string[], level: Level): number {
  const band = parseBand(String(level));
  const keys = levels.map((each) => levelKey(each));
  const at = keys.indexOf(levelKey(level));
  return at < 0 && band ? levels.indexOf(bandLabel(band)) : at;
}

/** Gives the name of a value's group, or the value itself. */
export function grouping({ groups = {} }: ModelFactor): (value: Level) => string {
  const groupOf = new Map(
    Object.entries(groups).flatMap(([level, values]) =>
      [level, ...values].map((value) => [levelKey(value), level] as const),
    ),
  );
  return (value) => levelName(groupOf.get(levelKey(value)) ?? value);
}

export interface Levels extends LabelColumn {
  /** Of a banded factor. */
  edges?: number[];
}

/** For `bands: auto`, in a table that is made before the fit has chosen them. */
const SUMMARY_BANDS = { count: 8 };

/** Each row's level of a categorical or banded factor. `lastEdges` stand in for automatic bands. */
export function levelColumn(model: Model, name: string, data: ModelData, lastEdges?: number[]): Levels {
  const factor = modelFactors(model).get(name) ?? {};
  const column = data.factors.get(name)!;
  if (!(column instanceof Float64Array)) return categories(model, name, column, data);
  const { bands = [] } = factor;
  const edges = Array.isArray(bands)
    ? bands
    : (lastEdges ?? automaticBands(column, data.exposure, bands === 'auto' ? SUMMARY_BANDS : bands));
  return { codes: bandCodes(column, edges), levels: bandLabels(edges), edges };
}

/** The band that each value falls in. */
export function bandCodes(values: Float64Array, edges: number[]): Int32Array {
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) codes[row] = bandIndex(edges, values[row]);
  return codes;
}

/** The values that some row has. */
export function presentValues({ codes, levels }: LabelColumn): string[] {
  const seen = new Uint8Array(levels.length);
  for (let row = 0; row < codes.length; row++) seen[codes[row]] = 1;
  return levels.filter((_, code) => seen[code]);
}

function categories(model: Model, name: string, column: LabelColumn, data: ModelData): LabelColumn {
  const factor = modelFactors(model).get(name) ?? {};
  const levelOf = grouping(factor);
  const onTheMap = [...(data.places.get(name)?.values() ?? [])].map(({ level }) => level);
  const levels =
    factor.levels?.map(levelName) ??
    inOrder([...presentValues(column), ...namedLevels(model, name).map(levelName), ...onTheMap].map(levelOf));

  const codeOf = new Map(levels.map((level, code) => [levelKey(level), code]));
  const fallback = typeof factor.unknown === 'object' ? findLevel(levels, factor.unknown.fallback) : -1;
  const recoded = Int32Array.from(column.levels, (value) => codeOf.get(levelKey(levelOf(value))) ?? fallback);
  if (recoded.every((code, at) => code === at)) return { codes: column.codes, levels };

  const codes = new Int32Array(data.rowCount);
  for (let row = 0; row < codes.length; row++) codes[row] = recoded[column.codes[row]];
  if (codes.includes(-1)) {
    refuseRows(
      data,
      name,
      (row) => codes[row] < 0,
      (row) => `${noSuchLevel(name, column.levels[column.codes[row]], levels)} Add it to \`levels\`.`,
    );
  }
  return { codes, levels };
}

/** The levels that a model file names. They stay in the book even when a back-test's rows lack them. */
function namedLevels(model: Model, name: string): Level[] {
  const { base, blank, unknown, groups = {} } = modelFactors(model).get(name) ?? {};
  const fixed = allTerms(model)
    .filter(({ factors }) => factors.length === 1 && factors[0] === name)
    .flatMap(({ shape }) => Object.keys(shape.fixed ?? {}));
  const covered = Object.values(model.perils ?? {}).flatMap(({ appliesTo }) => named(appliesTo, name) ?? []);
  const fallback = typeof unknown === 'object' ? unknown.fallback : undefined;
  return [base, blank, fallback, ...Object.keys(groups), ...fixed, ...covered].filter(
    (level) => level !== undefined,
  );
}

/** Distinct, and in the order a person would list them: B2 before B10, and 0.5 before 1. */
export function inOrder(values: string[]): string[] {
  const distinct = [...new Map(values.toReversed().map((value) => [levelKey(value), value])).values()];
  const numeric = distinct.every((value) => Number.isFinite(Number(value)));
  return distinct.sort(
    (a, b) => (numeric && Number(a) - Number(b)) || inNaturalOrder(a, b) || (a < b ? -1 : 1),
  );
}
