// The factors by which bound business is watched, and an item's level of each.
import { pricedFactors, type CompiledBook } from '../book/compile/book.js';
import type { FactorValue } from '../book/compile/factor-reader.js';
import type { CompiledFactor } from '../book/compile/factors.js';
import { bandIndex, bandLabels } from '../book/schema/bands.js';
import { levelsOf } from '../book/schema/levels.js';
import { fewRoundNumbers } from '../statistics/round-numbers.js';

export interface WatchedFactor {
  name: string;
  label: string;
  /** In their order, where they have one. */
  levels: string[];
  levelOf: (item: FactorValue[]) => string;
}

const MOST_BANDS = 7;
const NOT_GIVEN = 'Not given';

/** A curve has no levels, so its range is cut at round numbers. */
function edgesOf({ definition }: CompiledFactor): number[] {
  if (definition.kind !== 'curve') return [];
  const { curve, reference = 1, range: [low, high] = [reference / 30, reference * 30] } = definition;
  if (!(high > low)) return [];
  if (curve === 'log') return fewRoundNumbers(low > 0 ? low : high / 1000, high, MOST_BANDS);
  const [step] = fewRoundNumbers((high - low) / MOST_BANDS, 2.5 * ((high - low) / MOST_BANDS), 3);
  const first = Math.floor(low / step) + 1;
  return Array.from(
    { length: Math.ceil(high / step) - first },
    (_, at) => +((first + at) * step).toPrecision(12),
  );
}

function watched(factor: CompiledFactor): WatchedFactor[] {
  const { name, label, index, definition } = factor;
  const edges = edgesOf(factor);
  const levels = edges.length > 0 ? bandLabels(edges) : levelsOf(definition);
  if (!levels && definition.kind !== 'text') return [];
  function levelOf(item: FactorValue[]): string {
    const { value, code, remark } = item[index];
    if (remark?.kind === 'missing') return NOT_GIVEN;
    return levels ? levels[edges.length > 0 ? bandIndex(edges, Number(value)) : code] : String(value);
  }
  return [{ name, label, levels: levels ?? [], levelOf }];
}

const known = new WeakMap<CompiledBook, WatchedFactor[]>();

export const watchedFactors = (compiled: CompiledBook): WatchedFactor[] =>
  known.get(compiled) ?? known.set(compiled, pricedFactors(compiled).flatMap(watched)).get(compiled)!;
