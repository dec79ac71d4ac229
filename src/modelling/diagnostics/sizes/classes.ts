// Items that show how a peril's claim sizes vary, made from the book alone.
import type { CompiledBook, CompiledPeril } from '../../../book/compile/book.js';
import type { FactorValue } from '../../../book/compile/factor-reader.js';
import type { CompiledFactor } from '../../../book/compile/factors.js';
import { levelKey, levelsOf } from '../../../book/schema/levels.js';
import { formatCell } from '../../../core/format.js';
import { fewRoundNumbers } from '../../../statistics/round-numbers.js';
import type { CoverTables } from './result.js';

export interface ItemClass {
  factor: string | null;
  level: string;
  values: FactorValue[];
}

const MOST_VALUES = 6;
/** A maximum loss that stops nothing. */
const UNBOUNDED = Number.MAX_SAFE_INTEGER;

function atLevel({ definition, read }: CompiledFactor, code: number): FactorValue {
  if (definition.kind !== 'banded') return read(levelsOf(definition)![code]);
  const { bands } = definition;
  return read(bands[code - 1] ?? (bands[0] > 0 ? bands[0] / 2 : (bands[0] ?? 2) - 1));
}

function coveredCodes({ appliesTo }: CompiledPeril, factor: CompiledFactor): number[] {
  const isCovered = appliesTo.find((each) => each.factor === factor)?.isCovered;
  return [...levelsOf(factor.definition)!.keys()].filter((code) => isCovered?.[code] ?? true);
}

const scaleAt = ({ definition: { sizes } }: CompiledPeril, { name }: CompiledFactor) =>
  sizes?.scale?.factor === name ? sizes.scale : undefined;

const rangeOf = (peril: CompiledPeril, factor: CompiledFactor) =>
  (factor.definition.kind === 'curve' ? factor.definition.range : undefined) ?? scaleAt(peril, factor)?.range;

function baseValue(peril: CompiledPeril, factor: CompiledFactor): FactorValue {
  const { definition, read } = factor;
  if (definition.kind === 'text') return read('any');
  if (definition.kind === 'categorical' || definition.kind === 'banded') {
    const [codes, levels] = [coveredCodes(peril, factor), levelsOf(definition)!];
    const base = codes.find((code) => levelKey(levels[code]) === levelKey(definition.base ?? ''));
    return atLevel(factor, base ?? codes[0]);
  }
  const typical =
    scaleAt(peril, factor)?.reference ??
    (definition.kind === 'curve' ? definition.reference : undefined) ??
    (factor === peril.maximumLoss ? UNBOUNDED : 1);
  const [low, high] = rangeOf(peril, factor) ?? [-Infinity, Infinity];
  return read(Math.min(Math.max(typical, low), high));
}

/** Round values across a range: by multiples, where it is wide. */
function valuesAcross([low, high]: number[]): number[] {
  if (low > 0 && high >= 10 * low) return fewRoundNumbers(low, high, MOST_VALUES);
  const values = [0.05, 0.35, 0.65, 0.95].map((share) => low + share * (high - low));
  return [...new Set(values.map((value) => Math.min(Math.max(Number(value.toPrecision(2)), low), high)))];
}

const settingFactors = ({ factors }: CompiledBook, { sizes, maximumLoss }: CompiledPeril) =>
  factors.all.filter(
    (factor) => factor === maximumLoss || sizes?.byLevel.includes(factor) || sizes?.byValue.includes(factor),
  );

/** What a reader needs to quote a class for themselves. */
export const baseLevels = (compiled: CompiledBook, peril: CompiledPeril): CoverTables['base'] =>
  settingFactors(compiled, peril).map((factor) => {
    const { value, code } = baseValue(peril, factor);
    const amount = value === UNBOUNDED ? 'unlimited' : formatCell(value, 'number');
    return { factor: factor.name, level: levelsOf(factor.definition)?.[code] ?? amount };
  });

/** For each factor that sets the sizes, an item at each of its levels or at several of its values. */
export function itemClasses(compiled: CompiledBook, peril: CompiledPeril): ItemClass[] {
  const base = compiled.factors.all.map((factor) => baseValue(peril, factor));
  const classes = settingFactors(compiled, peril).flatMap((factor) => {
    const levels = levelsOf(factor.definition);
    const range = rangeOf(peril, factor);
    const choices: [string, FactorValue][] = levels
      ? coveredCodes(peril, factor).map((code) => [levels[code], atLevel(factor, code)])
      : (range ? valuesAcross(range) : []).map((value) => [formatCell(value, 'number'), factor.read(value)]);
    return choices.map(([level, value]) => ({
      factor: factor.name,
      level,
      values: base.with(factor.index, value),
    }));
  });
  return classes.length > 0 ? classes : [{ factor: null, level: 'All risks', values: base }];
}
