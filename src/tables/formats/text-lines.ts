import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { LIMITS, mebibytes } from '../../core/limits.js';
import { decodeLegacy, looksForeign, NOT_WESTERN, utf16Order } from '../encoding.js';
import type { Content } from './content.js';

const [LF, CR] = [0x0a, 0x0d];
const BOM = Buffer.from('\uFEFF');

/** A text file as pieces of UTF-8, each ending with a line end, and good until the next is asked for. */
export async function* textLines(
  content: Content,
  encoding: string | undefined,
  warnings: Set<string>,
): AsyncIterable<Buffer> {
  let isFirst = true;
  for await (const piece of wholeLines(transcoded(content, encoding))) {
    const lines = isFirst && BOM.equals(piece.subarray(0, 3)) ? piece.subarray(3) : piece;
    isFirst = false;
    if (isAscii(lines) || isUtf8(lines)) yield lines;
    else {
      const text = decodeLegacy(lines);
      if (looksForeign(text)) warnings.add(NOT_WESTERN);
      yield Buffer.from(text);
    }
  }
}

/** A byte-order mark outranks a named encoding. With neither, the bytes pass as they are. */
async function* transcoded(content: Content, encoding: string | undefined): AsyncIterable<Buffer> {
  let decoder: ReturnType<typeof decoderFor> | undefined;
  let size = 0;
  for await (const chunk of content()) {
    if (size === 0) {
      const name = BOM.equals(chunk.subarray(0, 3)) ? undefined : (utf16Order(chunk) ?? encoding);
      decoder = name === undefined ? undefined : decoderFor(name);
    }
    if ((size += chunk.length) > LIMITS.textBytes) {
      throw new InputError(`The file is over the limit of ${mebibytes(LIMITS.textBytes)}. Split it.`);
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (decoder?.decode()) throw new InputError('The file is cut off within a character. Copy it again.');
}

export function decoderFor(name: string) {
  try {
    return new TextDecoder(name);
  } catch {
    throw new InputError(`There is no encoding ${quoted(name)}. Give one such as windows-1250 or shift_jis.`);
  }
}

async function* wholeLines(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let room = Buffer.alloc(0);
  let rest = room;
  for await (const chunk of chunks) {
    const size = rest.length + chunk.length;
    if (room.length < size) room = Buffer.alloc(Math.ceil(1.25 * size));
    chunk.copy(room, rest.copy(room));
    const bytes = room.subarray(0, size);
    // A last CR waits for the next chunk, which may start with its LF.
    const end = bytes.findLastIndex((byte, at) => byte === LF || (byte === CR && at < size - 1)) + 1;
    rest = bytes.subarray(end);
    if (rest.length > LIMITS.rowBytes) {
      throw new InputError(`A line is over the limit of ${mebibytes(LIMITS.rowBytes)}. Is this a table?`);
    }
    if (end > 0) yield bytes.subarray(0, end);
  }
  // Old programs end a file with Ctrl-Z, or pad it with zeros.
  const last = rest.subarray(0, rest.findLastIndex((byte) => byte !== 0x1a && byte !== 0) + 1);
  if (last.length > 0) yield Buffer.concat([last, Buffer.of(LF)]);
}
