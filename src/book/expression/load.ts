import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { aboutExpression, compile, inExpression, type Vocabulary } from './compiler.js';
import { comparisonsIn, namesIn, type Call, type Comparison, type Parsed } from './syntax.js';
import { plain, type Evaluator, type PlainValue } from './values.js';

export type ExpressionValue = PlainValue;

type Scope = ReadonlyMap<string, ExpressionValue>;

export interface Expression {
  /** The names that it reads from its scope. */
  variables: string[];
  comparisons: Comparison[];
  /** Why a book that has it cannot be published, and its quotes refer. */
  refusal?: string;
  /** Throws an InputError where there is no value, as for a division by zero. */
  evaluate: (scope: Scope) => ExpressionValue;
}

/** Functions that a book adds: its tariff's tables. */
export interface BookFunctions {
  names: string[];
  call<Its>(call: Call, vocabulary: Vocabulary<Its>): Evaluator<Its> | undefined;
}

export interface ExpressionOptions {
  tables?: BookFunctions;
  isExact?: boolean;
  /** It is part of a book, which opens even with a form that is no longer allowed. */
  isStored?: boolean;
}

/** The parser is loaded only by books that have an expression. */
export async function loadParser(): Promise<(text: string, isStored?: boolean) => Parsed> {
  const { parse } = await import('./parser.js');
  return (text, isStored) =>
    inExpression(text, () => {
      const parsed = parse(text);
      if (parsed.refusal && !isStored) throw new InputError(parsed.refusal);
      return parsed;
    });
}

/** Throws an InputError for a faulty expression. */
export async function compileExpression(
  text: string,
  { tables, isExact = false, isStored }: ExpressionOptions = {},
): Promise<Expression> {
  const { syntax, refusal } = (await loadParser())(text, isStored);
  const vocabulary: Vocabulary<Scope> = {
    isExact,
    variable: (name) => (scope) => {
      const value = scope.get(name);
      if (value === undefined) throw new InputError(`${quoted(name)} has no value.`);
      return value;
    },
    functions: tables?.names,
    call: (call) => tables?.call(call, vocabulary),
  };
  const evaluate = inExpression(text, () => compile(syntax, vocabulary));
  return {
    variables: namesIn(syntax),
    comparisons: comparisonsIn(syntax),
    refusal: refusal && aboutExpression(text, refusal),
    evaluate: (scope) => inExpression(text, () => plain(evaluate(scope))),
  };
}
