// Who pays more: the policies in force by each rating factor, and by broker.
import type { CompiledBook } from '../../book/compile/book.js';
import { stopsQuote } from '../../book/compile/factor-reader.js';
import type { CompiledFactor } from '../../book/compile/factors.js';
import { levelsOf } from '../../book/schema/levels.js';
import { sumOf } from '../../core/sum-of.js';
import { basisOf } from '../../pricing/exposure/basis.js';
import { rateItems, scheduleOf } from '../../pricing/exposure/items.js';
import type { Risk } from '../../pricing/schema/risk.js';
import type { LabelColumn } from '../../tables/table.js';
import { inEqualBands } from '../backtest/scoring/segmentation.js';
import { impactBy, type Repriced } from './impact.js';
import type { ComparisonResult, LabelledImpact } from './result.js';
import { BLANK, labelled } from './segments.js';

/** The position of a level or a band, or else the number or text itself. */
type Value = number | string | undefined;

export interface ClassifiedPolicy extends Repriced {
  broker?: string;
  /** For each factor, the value that has most of its exposure. */
  values: Value[];
}

const MOST_LEVELS = 50;

export function mainValues(compiled: CompiledBook, factors: CompiledFactor[], risk: Risk): Value[] {
  const basis = basisOf(compiled, risk);
  const totals = factors.map(() => new Map<Value, number>());
  rateItems(basis, scheduleOf(basis, risk), ({ exposure = 1 }, values) =>
    factors.forEach(({ index, definition: { kind } }, at) => {
      const { code, value, remark } = values[index];
      const key = stopsQuote(remark) ? undefined : kind === 'categorical' || kind === 'banded' ? code : value;
      totals[at].set(key, (totals[at].get(key) ?? 0) + exposure);
    }),
  );
  return totals.map((each) => [...each].reduce((main, entry) => (entry[1] > main[1] ? entry : main))[0]);
}

const byText = (values: Value[]): LabelColumn => labelled(values.map((value) => String(value ?? BLANK)));

function columnOf({ definition }: CompiledFactor, values: Value[]): LabelColumn {
  const levels = levelsOf(definition);
  if (levels)
    return {
      levels: [...levels, BLANK],
      codes: Int32Array.from(values, (code) => Number(code ?? levels.length)),
    };
  if (definition.kind === 'text' || !values.some((value) => typeof value === 'number')) return byText(values);
  const numbers = Float64Array.from(values, (value) => (typeof value === 'number' ? value : NaN));
  return inEqualBands(numbers, new Float64Array(values.length).fill(1));
}

/** How far the levels' changes differ from the overall change, discounted for the number of levels. */
function spreadOf(levels: LabelledImpact[]): number {
  const ratio =
    sumOf(levels, ({ newPremium }) => newPremium) / (sumOf(levels, ({ oldPremium }) => oldPremium) || 1);
  const squares = sumOf(levels, ({ oldPremium, change }) => oldPremium * (1 + (change ?? 0) - ratio) ** 2);
  return squares / Math.sqrt(levels.length);
}

const largestMoves = (levels: LabelledImpact[]): LabelledImpact[] =>
  levels.length <= MOST_LEVELS
    ? levels
    : levels
        .toSorted((a, b) => Math.abs(b.newPremium - b.oldPremium) - Math.abs(a.newPremium - a.oldPremium))
        .slice(0, MOST_LEVELS);

/** The factor that best tells who pays more comes first. Of very many levels, those that move most are kept. */
export function boundSegments(
  factors: CompiledFactor[],
  policies: ClassifiedPolicy[],
): ComparisonResult['segments'] {
  if (policies.length === 0) return [];
  const columns = factors.map((factor, at) => ({
    factor: factor.definition.label ?? factor.name,
    ...columnOf(
      factor,
      policies.map(({ values }) => values[at]),
    ),
  }));
  if (policies.some(({ broker }) => broker))
    columns.push({ factor: 'Broker', ...byText(policies.map(({ broker }) => broker || undefined)) });
  return columns
    .map(({ factor, levels, codes }) => ({
      factor,
      levels: impactBy(policies, levels, (_, at) => codes[at]).filter((level) => level.policies > 0),
    }))
    .sort((a, b) => spreadOf(b.levels) - spreadOf(a.levels))
    .map(({ factor, levels }) => ({
      factor: levels.length > MOST_LEVELS ? `${factor} (the ${MOST_LEVELS} largest moves)` : factor,
      levels: largestMoves(levels),
    }));
}
