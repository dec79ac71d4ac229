import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'saxen';
import { LIMITS } from '../../../core/limits.js';
import type { Content } from '../content.js';
import { damaged } from '../zip.js';

export type Attributes = Record<string, string | undefined>;

/** Element names come without their prefixes. Attributes come as written: see `unescaped`. */
export interface XmlVisitor {
  open(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  /** Whether the rest can be skipped. */
  isDone?(): boolean;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

// saxen's own decoder loses characters beyond U+FFFF, which some programs write as references.
export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g,
    (_, name?: string, code?: string) => (name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`))),
  );
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

export async function visitXml(content: Content | undefined, visitor: XmlVisitor): Promise<void> {
  if (!content) return;
  let [depth, unparsed] = [0, 0];
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      if (++depth > LIMITS.nesting) throw damaged();
      unparsed = 0;
      visitor.open(local(name), attributes);
    })
    .on('closeTag', (name) => {
      depth--;
      visitor.close?.(local(name));
    })
    .on('text', (text) => visitor.text?.(unescaped(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', () => {
      throw damaged();
    });
  const decoder = new StringDecoder();
  for await (const chunk of content()) {
    if ((unparsed += chunk.length) > LIMITS.rowBytes) throw damaged();
    parser.write(decoder.write(chunk).replace(/^\uFEFF(?=<)/, ''));
    if (visitor.isDone?.()) return;
  }
  parser.end();
}
