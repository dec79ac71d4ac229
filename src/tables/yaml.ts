import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser } from 'yaml';
import type { CST, ParsedNode, YAMLError, YAMLMap, YAMLSeq } from 'yaml';
import { InputError } from '../core/errors.js';
import { quoted } from '../core/label.js';
import { LIMITS } from '../core/limits.js';
import { originsIn, recordOrigins, type Origin } from '../core/schema/origin.js';

const TOO_DEEP = `The file nests more than ${LIMITS.nesting} levels deep. Look for a bracket that is not closed.`;

const FIXES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_INDENT: 'Check the indentation, and that each bracket is closed.',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put quotes around text that holds a colon.',
  MULTILINE_IMPLICIT_KEY: 'Each key needs a colon and a space after it.',
  BAD_SCALAR_START: 'Put quotes around it.',
  BAD_DQ_ESCAPE: 'Write a path with forward slashes, or in single quotes.',
  TAG_RESOLVE_FAILED: 'Put quotes around text that starts with "!".',
};

/** Parses YAML 1.2, in which NO and 2027-01-01 are text, and records the line of each value. */
export function parseYaml(text: string, file: string): unknown {
  // Text pasted from mail or a web page is spaced with no-break spaces, which YAML takes for letters.
  const plain = text
    .replace(/\r\n?/g, '\n')
    .replace(/^[ \u00A0]+|(?<=[:,])\u00A0/gm, (run) => ' '.repeat(run.length));
  return new YamlReader(plain, file).read();
}

class YamlReader {
  private readonly lines = new LineCounter();
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly targets = new Map<ParsedNode, ParsedNode>();
  private openAliases = 0;
  private aliasedValues = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  read(): unknown {
    const composer = new Composer({
      schema: 'core',
      resolveKnownTags: false,
      merge: false,
      uniqueKeys: false,
    });
    const documents = [...composer.compose(this.tokens(), true, this.text.length)];
    for (const { errors, warnings } of documents) {
      const error = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
      if (!error) continue;
      this.refuse(
        error.pos[0],
        `This is not valid YAML or JSON: ${error.message.slice(0, 200)}. ${FIXES[error.code] ?? ''}`.trim(),
      );
    }
    const [root, second] = documents.flatMap(({ contents }) =>
      contents && !(isScalar(contents) && contents.value === null) ? [contents] : [],
    );
    if (!root) throw new InputError({ file: this.file, message: 'The file is empty.' });
    if (second) this.refuse(second.range[0], 'A second document starts here. Remove the "---" above it.');
    return this.value(root, 0);
  }

  /** The parser is driven a lexeme at a time, so that deep nesting is refused before it costs memory. */
  private *tokens(): Generator<CST.Token> {
    const parser = new Parser(this.lines.addNewLine);
    this.lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(this.text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > LIMITS.nesting + 2) this.refuse(parser.offset, TOO_DEEP);
    }
    yield* parser.end();
  }

  private value(node: ParsedNode | null, depth: number): unknown {
    if (!node) return null;
    if (depth > LIMITS.nesting) this.refuse(node.range[0], TOO_DEEP);
    if (this.openAliases > 0 && ++this.aliasedValues > LIMITS.aliasedValues) {
      this.refuse(node.range[0], `Aliases expand to over ${LIMITS.aliasedValues} values. Use fewer.`);
    }
    if (isAlias(node)) {
      this.openAliases++;
      const value = this.value(this.target(node), depth + 1);
      this.openAliases--;
      return value;
    }
    if (node.anchor && this.openAliases === 0) this.anchors.set(node.anchor, node);
    if (isMap(node)) return this.group(node, depth);
    if (isSeq(node)) return this.list(node, depth);
    if (typeof node.value === 'string' && /^[“‘„].*[”’“]$/.test(node.value) && node.type === 'PLAIN') {
      this.refuse(node.range[0], `${node.value} is in curly quotes. Use straight ones, or none.`);
    }
    return node.value;
  }

  private target(node: ParsedNode): ParsedNode {
    if (!isAlias(node)) return node;
    const target = this.targets.get(node) ?? this.anchors.get(node.source);
    if (!target)
      this.refuse(
        node.range[0],
        `No anchor is named ${quoted(node.source)}. Put quotes around text that starts with "*".`,
      );
    this.targets.set(node, target);
    return target;
  }

  private group(node: YAMLMap.Parsed, depth: number): object {
    const values = new Map<string, unknown>();
    const origins = new Map<string, Origin>();
    const merged: unknown[] = [];
    for (const { key, value } of node.items) {
      if (!isScalar(key)) this.refuse((key ?? node).range[0], 'A key must be plain text.');
      const name = key.source;
      if (!value && /^\d/.test(name) && this.followsDigitAndComma(key)) this.refuseSplitNumber(key);
      const earlier = origins.get(name);
      if (earlier)
        this.refuse(key.range[0], `The key ${quoted(name)} is also on line ${earlier.line}. Keep one.`);
      const held = this.value(value, depth + 1);
      if (name === '<<' && key.type === 'PLAIN' && originsIn(held)) merged.push(...[held].flat());
      else {
        values.set(name, held);
        origins.set(name, this.origin(key, value));
      }
    }
    for (const defaults of merged) {
      for (const [name, origin] of originsIn(defaults) ?? []) {
        if (values.has(name)) continue;
        values.set(name, (defaults as Record<string, unknown>)[name]);
        origins.set(name, origin);
      }
    }
    const group = Object.fromEntries(values);
    recordOrigins(group, origins);
    return group;
  }

  private list(node: YAMLSeq.Parsed, depth: number): unknown[] {
    // [1,000, 25,500] is four numbers to YAML. [100,200,300], evenly spaced, is accepted as three.
    const numbers = node.items.filter((item) => isScalar(item) && typeof item.value === 'number');
    const tight = numbers.filter((item) => this.followsDigitAndComma(item));
    const isUneven = tight.length < numbers.length - 1;
    const split = tight.find((item) => {
      const digits = this.text.slice(item.range[0], item.range[1]);
      const afterZero = /[[ ]0,$/.test(this.text.slice(item.range[0] - 3, item.range[0]));
      return /^0\d/.test(digits) || (isUneven && (afterZero || /^\d{3}(\.|$)/.test(digits)));
    });
    if (split) this.refuseSplitNumber(split);
    const list = node.items.map((item) => this.value(item, depth + 1));
    recordOrigins(list, new Map(node.items.map((item, index) => [String(index), this.origin(item, item)])));
    return list;
  }

  private followsDigitAndComma({ range: [start] }: ParsedNode): boolean {
    return /\d,/.test(this.text.slice(start - 2, start));
  }

  private refuseSplitNumber({ range: [start, end] }: ParsedNode): never {
    const before = /[\d.,]*$/.exec(this.text.slice(Math.max(0, start - 20), start))?.[0] ?? '';
    const number = quoted(before + this.text.slice(start, end));
    this.refuse(
      start,
      `The comma splits ${number} in two. Write numbers as 1500 or 0.5, and put a space after each comma that separates two numbers.`,
    );
  }

  private origin(at: ParsedNode, value: ParsedNode | null): Origin {
    const { line } = this.lines.linePos(at.range[0]);
    const node = value && this.target(value);
    return isScalar(node) && typeof node.value !== 'string' ? { line, spelling: node.source } : { line };
  }

  private refuse(offset: number, message: string): never {
    throw new InputError({ file: this.file, place: `line ${this.lines.linePos(offset).line}`, message });
  }
}
