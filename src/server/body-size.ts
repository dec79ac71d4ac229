import { formatCell } from '../core/format.js';
import { Refusal } from '../store/refusal.js';
import { BODY_BYTES, MAX_BODY_ENTRIES, MAX_BODY_GROUPS, MAX_BODY_KEYS, MAX_BODY_VALUES } from './limits.js';

const [QUOTE, BACKSLASH, COLON, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\:,[]{}');

const FNV_PRIME = 16_777_619;

const over = (limit: number, what: string) =>
  new Refusal(
    'too-large',
    `The body has over ${formatCell(limit, 'integer')} ${what}. Group like items, with their exposure; send a large book as an upload.`,
  );

/** Parsed, `{}` takes twenty times its bytes. So what a large body holds is counted before it is parsed. */
export function requireParsableSize(json: Uint8Array): void {
  if (json.length <= BODY_BYTES) return;
  const outer: number[] = [];
  /** A hash of each key. Every new key is slow to parse, to check and to copy. */
  const keys = new Set<number>();
  let [groups, values, entries, hash] = [0, 0, 0, 0];
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) {
      for (hash = 0, at++; at < json.length && json[at] !== QUOTE; at++) {
        if (json[at] === BACKSLASH) at++;
        hash = Math.imul(hash ^ json[at], FNV_PRIME);
      }
    } else if (byte === COLON) {
      if (keys.add(hash).size > MAX_BODY_KEYS) throw over(MAX_BODY_KEYS, 'different keys');
    } else if (byte === COMMA) {
      if (++values >= MAX_BODY_VALUES) throw over(MAX_BODY_VALUES, 'values');
      if (++entries >= MAX_BODY_ENTRIES) throw over(MAX_BODY_ENTRIES, 'entries in one list or object');
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++groups > MAX_BODY_GROUPS) throw over(MAX_BODY_GROUPS, 'lists and objects');
      outer.push(entries);
      entries = 0;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) entries = outer.pop() ?? 0;
  }
}
