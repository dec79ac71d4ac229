import type { CompiledBook } from '../../book/compile/book.js';
import { InputError } from '../../core/errors.js';
import { deleteUpload, listUploads, storeUpload } from '../../store/uploads.js';
import type { Handlers } from '../context.js';
import { withNamedFiles } from '../files/copies.js';
import { fileReferences, uploadsFor } from '../files/find-uploads.js';
import { incomingFiles } from '../files/multipart.js';
import { FILE_WORK } from '../pool/work.js';
import { bookFor, withRiskFiles } from '../quotes/requests.js';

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
