// The groups of rows whose large claims are compared.
import { bandLabels } from '../../../book/schema/bands.js';
import type { RateBook } from '../../../book/schema/rate-book.js';
import { formatCell } from '../../../core/format.js';
import type { LabelColumn } from '../../../tables/table.js';
import { bandCodes } from '../../data/levels.js';
import { pick, termAt, type ModelData } from '../../data/model-data.js';
import { automaticBands } from '../../shaping/automatic-bands.js';

export interface Grouping extends LabelColumn {
  factor: string;
  /** Its levels run from low to high. */
  isOrdered: boolean;
  /** It is the rows' excess or limit, and no factor of the book. */
  isTerms?: boolean;
}

const GROUPS = 4;
/** A number with no more values than this is shown value by value. */
const FEW_VALUES = 8;

function byValue(values: Float64Array): LabelColumn | undefined {
  const distinct = new Set<number>();
  for (const value of values) if (distinct.add(value).size > FEW_VALUES) return undefined;
  const sorted = [...distinct].sort((a, b) => a - b);
  return {
    codes: new Int32Array(values.length).map((_, row) => sorted.indexOf(values[row])),
    levels: sorted.map((value) => (value === Infinity ? 'none' : formatCell(value, 'number'))),
  };
}

function inEqualClaims(values: Float64Array, claimRows: Int32Array): LabelColumn {
  const atClaims = pick(values, claimRows).filter(Number.isFinite);
  const edges = automaticBands(atClaims, new Float64Array(atClaims.length).fill(1), { count: GROUPS });
  return {
    codes: bandCodes(values, edges),
    levels: bandLabels(edges),
  };
}

/** By each severity factor, the maximum loss, and any excess or limit of the rows' own. */
export function groupingsOf(
  { factors, perils }: RateBook,
  peril: string,
  data: ModelData,
  claimRows: Int32Array,
  levelsOf: (factor: string) => LabelColumn,
): Grouping[] {
  const { severity, purePremium, maximumLoss, cover } = perils[peril];
  const names = new Set([
    ...(purePremium ?? severity)!.tables.flatMap((table) => table.factors),
    ...(maximumLoss === undefined ? [] : [maximumLoss]),
  ]);
  const ofNumber = (values: Float64Array) => byValue(values) ?? inEqualClaims(values, claimRows);
  const ofFactor = (name: string) =>
    factors[name].kind === 'categorical' || factors[name].kind === 'banded'
      ? levelsOf(name)
      : ofNumber(data.factors.get(name) as Float64Array);
  const ofTerms = (factor: string, column: Float64Array | undefined, blank: number) =>
    column
      ? [
          {
            factor,
            isOrdered: true,
            isTerms: true,
            ...ofNumber(column.map((_, row) => termAt(column, row, blank))),
          },
        ]
      : [];
  return [
    ...[...names].map((factor) => ({
      factor,
      isOrdered: factors[factor].kind !== 'categorical',
      ...ofFactor(factor),
    })),
    ...ofTerms('excess', data.excess, cover?.excess ?? 0),
    ...ofTerms('limit', data.limit, cover?.limit ?? Infinity),
  ];
}
