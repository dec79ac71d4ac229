// Reads the files of a multipart request, within the limit on an upload's size.
import type { FastifyRequest } from 'fastify';
import { InputError } from '../../core/errors.js';
import { mebibytes } from '../../core/limits.js';
import { Refusal } from '../../store/refusal.js';
import type { IncomingFile } from '../../store/uploads.js';
import { MAX_UPLOAD_BYTES } from '../limits.js';

const tooLarge = () => new Refusal('too-large', `An upload can hold at most ${mebibytes(MAX_UPLOAD_BYTES)}.`);

/** The parser reports a body that is cut short, or is not multipart at all, as a plain error. */
function asInputError(error: unknown): unknown {
  if (error instanceof InputError || 'statusCode' in (error as Error)) return error;
  return new InputError(`The upload cannot be read (${(error as Error).message}). Send it again.`);
}

export async function* incomingFiles(request: FastifyRequest): AsyncIterable<IncomingFile> {
  if (Number(request.headers['content-length']) > MAX_UPLOAD_BYTES) throw tooLarge();
  let size = 0;
  async function* counted(file: AsyncIterable<Uint8Array>) {
    try {
      for await (const piece of file) {
        if ((size += piece.length) >= MAX_UPLOAD_BYTES) throw tooLarge();
        yield piece;
      }
    } catch (error) {
      throw asInputError(error);
    }
  }
  try {
    for await (const { filename = '', file } of request.files())
      yield { name: filename, content: counted(file) };
  } catch (error) {
    throw asInputError(error);
  }
}
