// Turns a parsed expression into closures, which can reach nothing but its names and the listed functions.
import { Exact } from '../../actuarial/exact.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { suggestion } from '../../core/nearest.js';
import { functionNamed, FUNCTIONS, OPERATORS } from './functions.js';
import type { Call, Syntax } from './syntax.js';
import type { Evaluator } from './values.js';

/** What names mean in the place where an expression is used. */
export interface Vocabulary<Scope> {
  /** Its arithmetic is in exact fractions, not in doubles. */
  isExact: boolean;
  variable(name: string): Evaluator<Scope>;
  /** Functions of its own, such as a tariff's tables. `call` gives undefined for any other. */
  functions?: string[];
  call?(call: Call): Evaluator<Scope> | undefined;
}

export function compile<Scope>(syntax: Syntax, vocabulary: Vocabulary<Scope>): Evaluator<Scope> {
  const { isExact } = vocabulary;
  if (syntax.kind === 'name') return vocabulary.variable(syntax.name);
  if (syntax.kind === 'constant') {
    const value = isExact && typeof syntax.value === 'number' ? Exact.of(syntax.value) : syntax.value;
    return () => value;
  }
  const own = syntax.kind === 'call' ? vocabulary.call?.(syntax) : undefined;
  if (own) return own;
  const operation = syntax.kind === 'call' ? builtIn(syntax, vocabulary.functions) : operator(syntax);
  return operation.build(
    syntax.args.map((arg) => compile(arg, vocabulary)),
    isExact,
  );
}

function operator({ name, sign }: { name: string; sign: string }) {
  const found = OPERATORS.get(name);
  if (found) return found;
  throw new InputError(`the operator ${quoted(sign)} is not allowed. Join conditions with and, or, not.`);
}

function builtIn({ name, args }: Call, others: string[] = []) {
  const found = functionNamed(name);
  if (!found) {
    const hint = suggestion(name, [...others, ...FUNCTIONS.keys()], 'functions');
    throw new InputError(
      `there is no ${others.length > 0 ? 'table or ' : ''}function ${quoted(name)}. ${hint}`,
    );
  }
  const [least, most] = found.arity;
  if (args.length >= least && args.length <= most) return found;
  const count = least === most ? least : `${least} or ${most === Infinity ? 'more' : most}`;
  throw new InputError(`${name} takes ${count} values, not ${args.length}.`);
}

/** Runs `work`, and says in any fault which expression it was in. */
export function inExpression<Result>(text: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(aboutExpression(text, error.message)) : error;
  }
}

export const aboutExpression = (text: string, message: string): string =>
  `In the expression (${text.slice(0, 120)}): ${message}`;
