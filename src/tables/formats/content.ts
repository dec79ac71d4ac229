import { open, readFile, stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../core/errors.js';
import { LIMITS, mebibytes } from '../../core/limits.js';

const CHUNK = 256 * 1024;

/** A file's bytes, which can be read from the start any number of times. */
export type Content = () => AsyncIterable<Buffer> | Iterable<Buffer>;

export function bytesContent(bytes: Uint8Array): Content {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return function* () {
    for (let at = 0; at < buffer.length; at += CHUNK) yield buffer.subarray(at, at + CHUNK);
  };
}

export async function fileContent(path: string): Promise<Content> {
  const status = await stat(path);
  if (status.isCharacterDevice()) throw new InputError('This is a device. Name a file.');
  // A pipe can be read only once.
  if (!status.isFile() || status.size <= CHUNK) return bytesContent(await readFile(path));
  return async function* () {
    const file = await open(path);
    try {
      for (;;) {
        const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK), 0, CHUNK);
        if (bytesRead === 0) return;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  };
}

export const gunzipped =
  (content: Content): Content =>
  () =>
    // An error reaches whoever reads the last stream, so the callback has nothing to do.
    pipeline(Readable.from(content(), { objectMode: false }), createGunzip({ chunkSize: CHUNK }), () => {});

export async function firstChunk(content: Content): Promise<Buffer> {
  for await (const chunk of content()) return chunk;
  return Buffer.alloc(0);
}

/** For the formats that keep their index at the end. */
export async function wholeContent(content: Content): Promise<Buffer> {
  const tooLarge = `The file is over the limit of ${mebibytes(LIMITS.packedBytes)}. Save it as CSV.`;
  let size = 0;
  for await (const chunk of content()) {
    if ((size += chunk.length) > LIMITS.packedBytes) throw new InputError(tooLarge);
  }
  const whole = Buffer.alloc(size);
  let at = 0;
  for await (const chunk of content()) at += chunk.copy(whole, at);
  return whole;
}
