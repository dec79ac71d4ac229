import type { FastifyRequest } from 'fastify';
import type { CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { mebibytes } from '../../core/limits.js';
import { Refusal } from '../../store/refusal.js';
import { deleteUpload, listUploads, storeUpload, type IncomingFile } from '../../store/uploads.js';
import type { Handlers } from '../context.js';
import { fileReferences, uploadsFor, withNamedFiles } from '../files/upload-folder.js';
import { MAX_UPLOAD_BYTES } from '../limits.js';
import { FILE_WORK } from '../pool/work.js';
import { bookFor, withRiskFiles } from '../quotes/requests.js';

const tooLarge = () => new Refusal('too-large', `An upload holds at most ${mebibytes(MAX_UPLOAD_BYTES)}.`);

/** The parser reports a body that is cut short, or is not multipart at all, as a plain error. */
function asSendersFault(error: unknown): unknown {
  if (error instanceof InputError || 'statusCode' in (error as Error)) return error;
  return new InputError(`The upload cannot be read (${(error as Error).message}). Send it again.`);
}

async function* incomingFiles(request: FastifyRequest): AsyncIterable<IncomingFile> {
  if (Number(request.headers['content-length']) > MAX_UPLOAD_BYTES) throw tooLarge();
  let size = 0;
  async function* counted(file: AsyncIterable<Uint8Array>) {
    try {
      for await (const piece of file) {
        if ((size += piece.length) >= MAX_UPLOAD_BYTES) throw tooLarge();
        yield piece;
      }
    } catch (error) {
      throw asSendersFault(error);
    }
  }
  try {
    for await (const { filename = '', file } of request.files())
      yield { name: filename, content: counted(file) };
  } catch (error) {
    throw asSendersFault(error);
  }
}

export const fileHandlers = {
  upload: ({ service, caller, request, commit }) =>
    storeUpload(service.db, caller.name, incomingFiles(request), commit),

  listUploads: ({ service, caller, query }) => listUploads(service.db, caller.name, query),

  deleteUpload: ({ commit, caller, params }) => commit((db) => deleteUpload(db, caller.name, params.id)),

  previewTable(call) {
    const { body: source, service } = call;
    return withNamedFiles(uploadsFor(call), fileReferences(source), (copies) =>
      service.pricer.run('preview', { source, copies }, FILE_WORK),
    );
  },

  async readSchedule(call) {
    const { body: input, service } = call;
    const books = { own: await bookFor(call, input) };
    return withRiskFiles(call, input, (copies) =>
      service.pricer.run('schedule', { books, input, today: service.today(), copies }, FILE_WORK),
    );
  },

  async readLossRun(call) {
    const { book, inception, ...source } = call.body;
    let own: CompiledBook | undefined;
    try {
      own = await bookFor(call, { book, inception });
    } catch (error) {
      // A request need not name its book, and with several served there is then none to check against.
      if (book !== undefined || !(error instanceof InputError)) throw error;
    }
    return withNamedFiles(uploadsFor(call), fileReferences(source), (copies) =>
      call.service.pricer.run('lossRun', { books: { own }, source, copies }, FILE_WORK),
    );
  },
} satisfies Partial<Handlers>;
