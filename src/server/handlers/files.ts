import type { FastifyRequest } from 'fastify';
import { InputError } from '../../core/errors.js';
import { mebibytes } from '../../core/limits.js';
import { readLossRun } from '../../intake/loss-run.js';
import { MAX_CLAIMS, MAX_ITEMS } from '../../pricing/schema/risk.js';
import { Refusal } from '../../store/refusal.js';
import { deleteUpload, listUploads, storeUpload, type IncomingFile } from '../../store/uploads.js';
import { previewTable } from '../../tables/read.js';
import type { Handlers } from '../context.js';
import { fileReferences, uploadsFor, withNamedFiles } from '../files/upload-folder.js';
import { MAX_UPLOAD_BYTES } from '../limits.js';
import { submit } from '../quotes/pricing.js';

const PREVIEW_ROWS = 20;
const PREVIEW_VALUES = 200;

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

function distinctValues(rows: string[][], column: number): string[] {
  const values = new Set<string>();
  for (let at = 0; at < rows.length && values.size < PREVIEW_VALUES; at++)
    values.add(rows[at][column]?.trim() ?? '');
  values.delete('');
  return [...values];
}

export const fileHandlers = {
  upload: ({ service, caller, request, commit }) =>
    storeUpload(service.db, caller.name, incomingFiles(request), commit),

  listUploads: ({ service, caller, query }) => listUploads(service.db, caller.name, query),

  deleteUpload: ({ commit, caller, params }) => commit((db) => deleteUpload(db, caller.name, params.id)),

  async previewTable(call) {
    const { body } = call;
    const { rows, ...layout } = await withNamedFiles(uploadsFor(call), fileReferences(body), (folder) =>
      previewTable(body, folder, MAX_ITEMS + 1),
    );
    return {
      ...layout,
      rows: rows.slice(0, PREVIEW_ROWS),
      rowCount: Math.min(rows.length, MAX_ITEMS),
      values: layout.headers.map((_, column) => distinctValues(rows, column)),
      warnings: [
        ...(layout.warnings ?? []),
        ...(rows.length > MAX_ITEMS ? [`Only the first ${MAX_ITEMS} rows were looked at.`] : []),
      ],
    };
  },

  async readSchedule(call) {
    const { risk, warnings } = await submit(call, call.body);
    return { items: risk.items, warnings };
  },

  async readLossRun(call) {
    const { book: name, inception, ...source } = call.body;
    // A request need not name its book, and with several served there is then none to check against.
    const book = await submit(call, { book: name, inception, items: [] }).then(
      ({ compiled }) => compiled.book,
      (error: unknown) => {
        if (name !== undefined || !(error instanceof InputError || error instanceof Refusal)) throw error;
        return undefined;
      },
    );
    const { claims, claimsByPeril, warnings } = await withNamedFiles(
      uploadsFor(call),
      fileReferences(source),
      (folder) => readLossRun(source, folder, book, MAX_CLAIMS),
    );
    if (book || claimsByPeril.length === claims.length) return { claims, warnings };
    const split =
      'A claim with rows under several causes is listed once under each. Name the `book` if it has only one peril.';
    return { claims: claimsByPeril, warnings: [...warnings, split] };
  },
} satisfies Partial<Handlers>;
