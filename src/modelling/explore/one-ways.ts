// A model's data by each factor in turn, before anything is fitted.
import { quantileSorted } from 'simple-statistics';
import { bandIndex, bandLabels } from '../../book/schema/bands.js';
import { ratioOf } from '../../core/ratio-of.js';
import { sumOf } from '../../core/sum-of.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import type { Folder } from '../../tables/folder.js';
import type { LabelColumn } from '../../tables/table.js';
import { levelColumn } from '../data/levels.js';
import { loadModelData } from '../data/load.js';
import { pick, rowsWhere, totalsBy, type ModelData } from '../data/model-data.js';
import { reconciliationExhibit } from '../data/reconciliation.js';
import { hasNoCounts, partOfCost, ratingFactors } from '../model-parts.js';
import type { Model } from '../model.js';
import { automaticBands } from '../shaping/automatic-bands.js';

/** Claims are as reported, of every peril: neither capped, developed nor trended. */
export interface OneWayLevel {
  label: string;
  exposure: number;
  claimCount: number;
  claimAmount: number;
  frequency: number | null;
  severity: number | null;
  purePremium: number | null;
}

export interface DataSummary {
  reconciliation: Exhibit;
  /** What the data can show. */
  measures: ('frequency' | 'severity' | 'purePremium')[];
  total: OneWayLevel;
  factors: { name: string; levels: OneWayLevel[] }[];
  /** Of listed claims, to help in choosing a cap. */
  claimSizes?: { median: number; oneInHundred: number; largest: number };
  warnings: string[];
}

const BANDS = 10;
const MOST_LEVELS = 25;

type Totals = Pick<OneWayLevel, 'exposure' | 'claimCount' | 'claimAmount'>;

const levelOf = (label: string, { exposure, claimCount, claimAmount }: Totals): OneWayLevel => ({
  label,
  exposure,
  claimCount,
  claimAmount,
  frequency: ratioOf(claimCount, exposure),
  severity: ratioOf(claimAmount, claimCount),
  purePremium: ratioOf(claimAmount, exposure),
});

/** A number with no bands of its own yet is cut into bands of equal exposure. */
function levelsOf(model: Model, name: string, data: ModelData): LabelColumn {
  const values = data.factors.get(name)!;
  if (!(values instanceof Float64Array)) return levelColumn(model, name, data);
  const { bands, ownLevel = [] } = model.factors![name];
  const apart = ownLevel.filter((value) => value !== 'blank');
  const rest = rowsWhere(values.length, (row) => !Number.isNaN(values[row]) && !apart.includes(values[row]));
  const edges = Array.isArray(bands)
    ? bands
    : automaticBands(
        pick(values, rest),
        pick(data.exposure, rest),
        typeof bands === 'object' ? bands : { count: BANDS },
      );
  const levels = [...bandLabels(edges), ...apart.map((value) => `exactly ${value}`), '(blank)'];
  const codeOf = (value: number) => {
    if (Number.isNaN(value)) return levels.length - 1;
    return apart.includes(value) ? edges.length + 1 + apart.indexOf(value) : bandIndex(edges, value);
  };
  return { levels, codes: Int32Array.from(values, codeOf) };
}

/** The levels with most exposure, in their own order, and the rest together. */
function readable(levels: OneWayLevel[]): OneWayLevel[] {
  if (levels.length <= MOST_LEVELS) return levels;
  const others = new Set(levels.toSorted((a, b) => b.exposure - a.exposure).slice(MOST_LEVELS - 1));
  const total = (key: keyof Totals) => sumOf([...others], (level) => level[key]);
  const rest = {
    exposure: total('exposure'),
    claimCount: total('claimCount'),
    claimAmount: total('claimAmount'),
  };
  return [...levels.filter((level) => !others.has(level)), levelOf(`(${others.size} others)`, rest)];
}

function claimSizesOf({ listed, claims }: ModelData): DataSummary['claimSizes'] {
  const amounts = listed
    ? [...claims.values()].flatMap(({ amounts }) => [...amounts].filter((amount) => amount > 0))
    : [];
  if (amounts.length === 0) return undefined;
  amounts.sort((a, b) => a - b);
  const [median, oneInHundred, largest] = [0.5, 0.99, 1].map((share) => quantileSorted(amounts, share));
  return { median, oneInHundred, largest };
}

export async function summariseData(model: Model, folder: Folder): Promise<DataSummary> {
  const data = await loadModelData(model, folder);
  const [counts, amounts] = [new Float64Array(data.rowCount), new Float64Array(data.rowCount)];
  for (const claims of data.claims.values()) {
    claims.rows.forEach((row, claim) => {
      counts[row] += claims.counts[claim];
      amounts[row] += claims.amounts[claim];
    });
  }
  const oneWay = ({ codes, levels }: LabelColumn) => {
    const [exposure, count, amount] = [data.exposure, counts, amounts].map((values) =>
      totalsBy(codes, levels.length, values),
    );
    return levels
      .map((label, at) =>
        levelOf(label, { exposure: exposure[at], claimCount: count[at], claimAmount: amount[at] }),
      )
      .filter((level) => level.exposure > 0);
  };
  const shown = ratingFactors(model).filter((name) => data.factors.has(name));
  const part = partOfCost(model);
  const lacksCounts = [...data.claims.keys()].some((peril) => hasNoCounts(model, peril));
  return {
    reconciliation: reconciliationExhibit(data.reconciliation),
    measures: part
      ? [part === 'counts' ? 'frequency' : 'severity']
      : lacksCounts
        ? ['purePremium']
        : ['frequency', 'severity', 'purePremium'],
    total: levelOf('All', data.reconciliation),
    factors: shown.map((name) => {
      const levels = oneWay(levelsOf(model, name, data));
      return { name, levels: data.factors.get(name) instanceof Float64Array ? levels : readable(levels) };
    }),
    claimSizes: claimSizesOf(data),
    warnings: data.warnings,
  };
}
