// mathjs parses; its evaluator is never called. Only the nodes named here become closures, so an
// expression can reach nothing but its scope and the listed functions.
import type * as MathJs from 'mathjs';
import { create, parseDependencies } from 'mathjs/number';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import { suggestion } from '../../core/nearest.js';
import { choice, FUNCTIONS, OPERATORS, type Evaluator, type Operation, type Value } from './functions.js';

export type ExpressionValue = Value;

export interface Expression {
  /** The names that it reads from its scope. */
  variables: string[];
  /** Each name that it tests for being equal to a fixed text. */
  comparisons: { name: string; text: string }[];
  /** Throws an InputError where there is no value, as for a division by zero. */
  evaluate: Evaluator;
}

interface Symbols {
  /** The user's name for each stand-in. */
  names: Map<string, string>;
  variables: Set<string>;
  comparisons: Expression['comparisons'];
}

const HELP = 'Write names with spaces as `Sum insured`, text as "Haulage", and numbers as 50000.';

const math = create({ parseDependencies });

export function compile(text: string): Expression {
  const refusal = (error: unknown) =>
    error instanceof InputError
      ? new InputError(`In the expression (${text.slice(0, 120)}): ${error.message}`)
      : error;
  try {
    const { source, names } = prepare(text);
    const variables = new Set<string>();
    const comparisons: Expression['comparisons'] = [];
    const evaluate = build(parse(source, names), { names, variables, comparisons });
    return {
      variables: [...variables],
      comparisons,
      evaluate: (scope) => {
        try {
          return evaluate(scope);
        } catch (error) {
          throw refusal(error);
        }
      },
    };
  } catch (error) {
    throw refusal(error);
  }
}

const TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]+`|\[[^[\]"',]+\]|\d+,\d{3}\b|[\d.]+(?:e[+-]?\d+|%)?|[\p{L}_][\p{L}\p{M}\p{N}_]*|[<>!=]=|<>|&&|\|\||[\s\S]/giu;
const SPELLINGS = new Map([
  ['=', '=='],
  ['<>', '!='],
  ['&&', ' and '],
  ['||', ' or '],
  ['\n', ' '],
  ['\r', ' '],
  ['\u00A0', ' '],
]);
const KEYWORD = /^(and|or|not|true|false)$/i;

/** Takes a spreadsheet user's spellings, and swaps each name for one that mathjs cannot mistake. */
function prepare(text: string): { source: string; names: Map<string, string> } {
  if (text.length > LIMITS.expressionLength) {
    throw new InputError(`it is over the limit of ${LIMITS.expressionLength} characters.`);
  }
  const names = new Map<string, string>();
  let [depth, operators] = [0, 0];
  const source = text.replace(TOKEN, (token) => {
    depth += Number(token === '(') - Number(token === ')');
    if (depth > LIMITS.nesting) throw new InputError(`brackets nest over ${LIMITS.nesting} deep.`);
    // Each operator can add a level to the tree, which is walked by recursion.
    if (/^[-+*/^?~!]$/.test(token) && ++operators > LIMITS.expressionOperators) {
      throw new InputError(`it has over ${LIMITS.expressionOperators} operators.`);
    }
    if (/^([#;{}[\]`%$]$|\d+,)/.test(token))
      throw new InputError(`${quoted(token)} is not allowed here. ${HELP}`);
    // To mathjs, x + 10% is a tenth more than x; to a spreadsheet it is x + 0.1.
    if (/^[\d.]+%$/.test(token)) return `${token.slice(0, -1)}e-2`;
    if (KEYWORD.test(token) || token === 'mod') return token.toLowerCase();
    if (!/^[\p{L}_`[]/u.test(token)) return SPELLINGS.get(token) ?? token;
    const symbol = `$${names.size}$`;
    names.set(symbol, /^[`[]/.test(token) ? token.slice(1, -1).trim() : token);
    return ` ${symbol}`;
  });
  if (source.trim() === '') throw new InputError('it is empty.');
  return { source, names };
}

function parse(source: string, names: Symbols['names']): MathJs.MathNode {
  try {
    return math.parse(source);
  } catch (error) {
    const cause = (error as Error).message
      .replace(/ \(char \d+\)$/, '')
      .replace(/ ?\$\d+\$/g, (symbol) => names.get(symbol.trim()) ?? '');
    throw new InputError(`${cause.slice(0, 100)}. ${HELP}`);
  }
}

function build(node: MathJs.MathNode, symbols: Symbols): Evaluator {
  const built = (args: MathJs.MathNode[]) => args.map((arg) => build(arg, symbols));
  if (math.isParenthesisNode(node)) return build(node.content, symbols);
  if (math.isConstantNode(node)) return constant(node.value);
  if (math.isSymbolNode(node)) return variable(node.name, symbols);
  if (math.isConditionalNode(node))
    return choice.build(built([node.condition, node.trueExpr, node.falseExpr]));
  if (math.isRelationalNode(node)) {
    if (math.isOperatorNode(node.params[0]) && node.params[0].fn === 'not') {
      throw new InputError('put brackets round what follows "not".');
    }
    const terms = built(node.params);
    return operator('and').build(
      node.conditionals.map((name, at) => operator(name).build([terms[at], terms[at + 1]])),
    );
  }
  if (math.isOperatorNode(node)) return operation(node, symbols);
  if (math.isFunctionNode(node) && math.isSymbolNode(node.fn)) {
    const name = symbols.names.get(node.fn.name) ?? node.fn.name;
    if (name.toLowerCase() === 'oneof') noteComparisons(node.args, symbols);
    return call(name, built(node.args));
  }
  throw new InputError(`only arithmetic, comparisons, and, or, not and functions are allowed. ${HELP}`);
}

function operation(
  node: MathJs.OperatorNode<MathJs.OperatorNodeOp, MathJs.OperatorNodeFn>,
  symbols: Symbols,
): Evaluator {
  if (node.implicit) throw new InputError(`an operator is missing between two terms. ${HELP}`);
  const [first, ...rest] = node.args;
  const apply = (args: MathJs.MathNode[]) => {
    if (node.fn === 'equal' || node.fn === 'unequal') noteComparisons(args, symbols);
    return operator(node.fn, node.op).build(args.map((arg) => build(arg, symbols)));
  };
  // mathjs reads `not a == b` as (not a) == b; people mean not (a == b).
  const negatesComparison = /^[<>!=]/.test(node.op) && math.isOperatorNode(first) && first.fn === 'not';
  return negatesComparison ? operator('not').build([apply([...first.args, ...rest])]) : apply(node.args);
}

function noteComparisons(terms: MathJs.MathNode[], { names, comparisons }: Symbols): void {
  const name = names.get(terms.find((term) => math.isSymbolNode(term))?.name ?? '');
  if (name === undefined) return;
  for (const { value } of terms.filter((term) => math.isConstantNode(term))) {
    if (typeof value === 'string') comparisons.push({ name, text: value });
  }
}

function constant(value: unknown): Evaluator {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return () => value as Value;
  throw new InputError('a number is too large.');
}

function variable(symbol: string, { names, variables }: Symbols): Evaluator {
  const name = names.get(symbol) ?? symbol;
  variables.add(name);
  return (scope) => {
    const value = scope.get(name);
    if (value === undefined) throw new InputError(`${quoted(name)} has no value.`);
    return value;
  };
}

function operator(name: string, sign = name): Operation {
  const found = OPERATORS.get(name);
  if (!found)
    throw new InputError(`the operator ${quoted(sign)} is not allowed. Join conditions with and, or, not.`);
  return found;
}

function call(name: string, args: Evaluator[]): Evaluator {
  const [, found] = [...FUNCTIONS].find(([known]) => known.toLowerCase() === name.toLowerCase()) ?? [];
  if (!found) {
    throw new InputError(
      `there is no function ${quoted(name)}. ${suggestion(name, [...FUNCTIONS.keys()], 'functions')}`,
    );
  }
  const [least, most] = found.arity;
  if (args.length >= least && args.length <= most) return found.build(args);
  const count = least === most ? least : `${least} or ${most === Infinity ? 'more' : most}`;
  throw new InputError(`${name} takes ${count} values, not ${args.length}.`);
}
