// mathjs parses; its evaluator is never called. Only the nodes named here reach the compiler.
import type * as MathJs from 'mathjs';
import { create, parseDependencies } from 'mathjs/number';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import type { Parsed, Syntax } from './syntax.js';

const HELP = 'Write names with spaces as `Sum insured`, text as "Haulage", and numbers as 50000.';

const math = create({ parseDependencies });

/** The user's name for each placeholder symbol. */
type Names = Map<string, string>;

export function parse(text: string): Parsed {
  const { tokens, names, refusal } = prepare(text);
  return { text, syntax: syntaxOf(parseSource(withLooseNot(tokens).join(''), names), names), refusal };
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

const PERCENTAGE = /^[\d.]+%$/;

/** Takes a spreadsheet user's spellings, and swaps each name for one that mathjs cannot mistake. */
function prepare(text: string): { tokens: string[]; names: Names; refusal?: string } {
  if (text.length > LIMITS.expressionLength) {
    throw new InputError(`it is over the limit of ${LIMITS.expressionLength} characters.`);
  }
  const names: Names = new Map();
  let [depth, operators] = [0, 0];
  let refusal: string | undefined;
  const tokens = (text.match(TOKEN) ?? []).map((token, at, all) => {
    depth += Number(token === '(') - Number(token === ')');
    if (depth > LIMITS.nesting) throw new InputError(`brackets nest over ${LIMITS.nesting} deep.`);
    // Each operator can add a level to the tree, which is walked by recursion.
    if (/^[-+*/^?~!]$/.test(token) && ++operators > LIMITS.expressionOperators) {
      throw new InputError(`it has over ${LIMITS.expressionOperators} operators.`);
    }
    if (/^([#;{}[\]`%$]$|\d+,)/.test(token))
      throw new InputError(`${quoted(token)} is not allowed here. ${HELP}`);
    if (PERCENTAGE.test(token)) {
      if (/^\d/.test(all[at + 1] ?? ''))
        refusal ??= `${quoted(token + all[at + 1])} is not allowed: % means per cent. For a remainder, write mod.`;
      // To mathjs, x + 10% is a tenth more than x; to a spreadsheet it is x + 0.1.
      return `${token.slice(0, -1)}e-2`;
    }
    if (KEYWORD.test(token) || token === 'mod') return token.toLowerCase();
    if (!/^[\p{L}_`[]/u.test(token)) return SPELLINGS.get(token) ?? token;
    const symbol = `$${names.size}$`;
    names.set(symbol, /^[`[]/.test(token) ? token.slice(1, -1).trim() : token);
    return ` ${symbol}`;
  });
  if (tokens.join('').trim() === '') throw new InputError('it is empty.');
  return { tokens, names, refusal };
}

const ENDS_CONDITION = /^ ?(and|or|[?:,)]) ?$/;
const COMPARISON = /^([<>]=?|[!=]=)$/;

/** mathjs reads `not a + 1 > 5` as (not a) + 1 > 5, and people mean not (a + 1 > 5). So brackets are put in. */
function withLooseNot(tokens: string[]): string[] {
  const bracketed = tokens.slice();
  tokens.forEach((token, start) => {
    if (token !== 'not') return;
    const before = tokens.findLast((each, at) => at < start && each.trim() !== '');
    if (
      before !== undefined &&
      (before === ')' || !(ENDS_CONDITION.test(before) || /^(\(|not)$/.test(before)))
    )
      return;
    const condition: string[] = [];
    let [end, depth] = [start + 1, 0];
    for (; end < tokens.length && (depth > 0 || !ENDS_CONDITION.test(tokens[end])); end++) {
      if (depth === 0 && tokens[end].trim() !== '') condition.push(tokens[end]);
      depth += Number(tokens[end] === '(') - Number(tokens[end] === ')');
    }
    // As in `not a + not b > 1`, where each is a number of its own.
    const countsFlags = condition.some(
      (each, at) => each === 'not' && /^[-+*]$/.test(condition[at - 1] ?? ''),
    );
    if (countsFlags || !condition.some((each) => COMPARISON.test(each))) return;
    bracketed[start] += '(';
    bracketed[end - 1] += ')';
  });
  return bracketed;
}

function parseSource(source: string, names: Names): MathJs.MathNode {
  try {
    return math.parse(source);
  } catch (error) {
    const cause = (error as Error).message
      .replace(/ \(char \d+\)$/, '')
      .replace(/ ?\$\d+\$/g, (symbol) => names.get(symbol.trim()) ?? '');
    throw new InputError(`${cause.slice(0, 100)}. ${HELP}`);
  }
}

const operation = (name: string, args: Syntax[], sign = name): Syntax => ({
  kind: 'operator',
  name,
  sign,
  args,
});

function syntaxOf(node: MathJs.MathNode, names: Names): Syntax {
  const all = (args: MathJs.MathNode[]) => args.map((arg) => syntaxOf(arg, names));
  if (math.isParenthesisNode(node)) return syntaxOf(node.content, names);
  if (math.isConstantNode(node)) return constant(node.value);
  if (math.isSymbolNode(node)) return { kind: 'name', name: names.get(node.name) ?? node.name };
  if (math.isConditionalNode(node))
    return { kind: 'call', name: 'if', args: all([node.condition, node.trueExpr, node.falseExpr]) };
  if (math.isRelationalNode(node)) {
    const terms = all(node.params);
    return operation(
      'and',
      node.conditionals.map((name, at) => operation(name, [terms[at], terms[at + 1]])),
    );
  }
  if (math.isOperatorNode(node)) {
    if (node.implicit) throw new InputError(`an operator is missing between two terms. ${HELP}`);
    return operation(node.fn, all(node.args), node.op);
  }
  if (math.isFunctionNode(node) && math.isSymbolNode(node.fn))
    return { kind: 'call', name: names.get(node.fn.name) ?? node.fn.name, args: all(node.args) };
  throw new InputError(`only arithmetic, comparisons, and, or, not and functions are allowed. ${HELP}`);
}

function constant(value: unknown): Syntax {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return { kind: 'constant', value: value as string | number | boolean };
  throw new InputError('a number is too large.');
}
