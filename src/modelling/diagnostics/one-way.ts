// Observed beside fitted, level by level.
import { bandLabels } from '../../book/schema/bands.js';
import { jointCodes, levelOf } from '../../statistics/glm/terms.js';
import type { LabelColumn } from '../../tables/table.js';
import { bandCodes } from '../data/levels.js';
import type { PerilDetail, GlmDetail } from '../fit/fit-result.js';
import { automaticBands } from '../shaping/automatic-bands.js';
import { cautiousDispersion } from './term-tests.js';

const CURVE_BANDS = 12;
/** Enough rows to place the bands of a chart. */
const SAMPLE = 20_000;

export interface LevelExperience {
  label: string;
  /** Exposure; for severity, claims. */
  weight: number;
  /** Weighted means. Null where the level has no observations. */
  observed: number | null;
  fitted: number | null;
  /** Of the observed mean, if the model holds, taking the level's rows as alike. Null with no dispersion. */
  standardError: number | null;
}

/** Each row's level of a factor. A curve has none of its own, so it is cut into bands of equal exposure. */
export function levelsByRow({ levels, data, exposure }: PerilDetail, factor: string): LabelColumn {
  const own = levels.get(factor);
  if (own) return own;
  const values = data.factors.get(factor) as Float64Array;
  const stride = Math.ceil(values.length / SAMPLE);
  const sample = (column: Float64Array) =>
    Float64Array.from({ length: Math.ceil(column.length / stride) }, (_, at) => column[at * stride]);
  const edges = automaticBands(sample(values), sample(exposure), { count: CURVE_BANDS });
  return { codes: bandCodes(values, edges), levels: bandLabels(edges) };
}

/** Every combination of levels, in the order of a rate table's rows. */
export function crossed(columns: LabelColumn[]): LabelColumn {
  if (columns.length === 1) return columns[0];
  const coded = columns.map(({ codes, levels }) => ({ codes, levelCount: levels.length }));
  return {
    codes: jointCodes(coded, columns[0].codes.length),
    levels: Array.from(
      { length: coded.reduce((count, { levelCount }) => count * levelCount, 1) },
      (_, entry) =>
        columns.map(({ levels }, position) => levels[levelOf(coded, position, entry)]).join(' × '),
    ),
  };
}

export function oneWay(detail: GlmDetail, { codes, levels }: LabelColumn): LevelExperience[] {
  const sums = sumByLevel(detail, codes, levels.length);
  const dispersion = cautiousDispersion(detail.unshaped.fit);
  return levels.map((label, level) => {
    const [weight, observed, fitted] = sums.subarray(3 * level, 3 * level + 3);
    const mean = (total: number) => (weight > 0 ? total / weight : null);
    const variance = dispersion && mean(dispersion * (fitted / weight) ** detail.power);
    return {
      label,
      weight,
      observed: mean(observed),
      fitted: mean(fitted),
      standardError: variance && Math.sqrt(variance),
    };
  });
}

function sumByLevel(
  { rows, observed, predicted, weights }: GlmDetail,
  codes: Int32Array,
  levelCount: number,
) {
  const sums = new Float64Array(3 * levelCount);
  for (let at = 0; at < rows.length; at++) {
    const place = 3 * codes[rows[at]];
    sums[place] += weights[at];
    sums[place + 1] += weights[at] * observed[at];
    sums[place + 2] += weights[at] * predicted[at];
  }
  return sums;
}
