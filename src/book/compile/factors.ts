import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import type { Expression, ExpressionOptions, ExpressionValue } from '../expression/load.js';
import type { Factor } from '../schema/rate-book.js';
import { compiledAt } from './derived-columns.js';
import {
  factorReader,
  stopsQuote,
  unreadable,
  type FactorReader,
  type FactorValue,
  type Remark,
} from './factor-reader.js';

export interface CompiledFactor {
  name: string;
  label: string;
  /** Its position among an item's values. */
  index: number;
  definition: Factor;
  read: FactorReader;
  /** For a derived factor, its expression and the factors that it reads. */
  expression?: Expression;
  inputs: CompiledFactor[];
}

/** A factor, and all that it is derived from. */
export const withInputs = (factor: CompiledFactor): CompiledFactor[] => [
  factor,
  ...factor.inputs.flatMap(withInputs),
];

export interface CompiledFactors {
  all: CompiledFactor[];
  byName: Map<string, CompiledFactor>;
  /** An item that gives no value. */
  blankItem: FactorValue[];
  /** Fills in an item's derived factors. */
  derive(item: FactorValue[]): void;
}

/** Compiles one of a book's expressions, and refuses any name in it that is not `known`. */
export async function checkedExpression(
  text: string,
  known: string[],
  path: string,
  options?: ExpressionOptions,
): Promise<Expression> {
  const expression = await compiledAt(text, path, options);
  const stray = expression.variables.find((name) => !known.includes(name));
  if (stray === undefined) return expression;
  throw new InputError({
    path,
    message: `${quoted(stray)} is unknown. ${suggestion(stray, known, 'names')}`,
  });
}

export async function compileFactors(
  factors: Record<string, Factor>,
  options?: ExpressionOptions,
): Promise<CompiledFactors> {
  const all = Object.entries(factors).map(([name, definition], index): CompiledFactor => {
    const label = definition.label ?? name;
    return { name, label, index, definition, read: factorReader(name, definition), inputs: [] };
  });
  const byName = new Map(all.map((factor) => [factor.name, factor]));
  const steps = new Map<CompiledFactor, (item: FactorValue[]) => FactorValue>();

  async function addStep(factor: CompiledFactor, waiting: CompiledFactor[]): Promise<void> {
    const { expression: text } = factor.definition;
    if (text === undefined || steps.has(factor)) return;
    const path = `factors.${factor.name}.expression`;
    if (waiting.includes(factor)) {
      const circle = [...waiting, factor].map(({ name }) => name).join(' → ');
      throw new InputError({
        path,
        message: `These factors are derived from each other: ${circle}. Change one of their expressions.`,
      });
    }
    const expression = await checkedExpression(text, [...byName.keys()], path, options);
    factor.expression = expression;
    factor.inputs = all.filter(({ name }) => expression.variables.includes(name));
    for (const input of factor.inputs) await addStep(input, [...waiting, factor]);
    steps.set(factor, derivation(factor, expression));
  }

  for (const factor of all) await addStep(factor, []);
  const ordered = [...steps];
  return {
    all,
    byName,
    blankItem: all.map((factor) => factor.read(undefined)),
    derive(item) {
      for (const [factor, step] of ordered) item[factor.index] = step(item);
    },
  };
}

/** A value carries one remark, and a warning must not hide a referral. */
const moreSerious = (first: Remark | undefined, second: Remark | undefined): Remark | undefined =>
  first === undefined || (first.kind === 'warning' && second && second.kind !== 'warning') ? second : first;

/** An optional number is missing to everything but an expression. */
function asInput({ name, definition }: CompiledFactor, given: FactorValue): FactorValue {
  const isBlank = given.remark?.kind === 'missing' && definition.kind === 'number' && definition.optional;
  if (!isBlank || given.remark?.factor !== name) return given;
  return {
    ...given,
    value: '',
    remark: { kind: 'warning', message: `${name} is blank, and is treated as not given.` },
  };
}

function derivation({ name, inputs, read }: CompiledFactor, expression: Expression) {
  const scope = new Map<string, ExpressionValue>();
  const refused: Remark | undefined =
    expression.refusal === undefined
      ? undefined
      : { kind: 'range', message: `${name} may be derived wrongly. ${expression.refusal}` };
  return (item: FactorValue[]): FactorValue => {
    let inherited = refused;
    for (const input of inputs) {
      const { value, remark } = asInput(input, item[input.index]);
      if (stopsQuote(remark)) return unreadable(remark);
      inherited = moreSerious(inherited, remark);
      scope.set(input.name, value);
    }
    try {
      const derived = read(expression.evaluate(scope));
      return inherited ? { ...derived, remark: moreSerious(derived.remark, inherited) } : derived;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return unreadable({ kind: 'fault', message: `${name} cannot be derived. ${error.message}` });
    }
  };
}
