import { mebibytes } from '../../core/limits.js';
import { sumOf } from '../../core/sum-of.js';
import { Refusal } from '../../store/refusal.js';
import type { Context, Handlers } from '../context.js';
import type { Copies } from '../files/confined-folder.js';
import { withUploads } from '../files/copies.js';
import { mergeUploads, uploadsFor } from '../files/find-uploads.js';
import { FILE_WORK } from '../pool/work.js';

const MODEL_FILE = 'model.yaml';
/** What can be read in the time that the pool allows. A job has no such limit. */
const MAX_DATA_BYTES = 128 * 2 ** 20;

async function withData<T>(
  context: Context,
  ids: string[],
  work: (copies: Copies) => Promise<T>,
): Promise<T> {
  const sources = await mergeUploads(uploadsFor(context), ids);
  if (sumOf(sources.values(), ({ file }) => file.size) > MAX_DATA_BYTES) {
    throw new Refusal(
      'too-large',
      `At most ${mebibytes(MAX_DATA_BYTES)} of data can be explored on screen. For more, draft the model file with "ratebook init" and run it as a fit job.`,
    );
  }
  return withUploads(context.service.db, ids, work);
}

export const modelHandlers = {
  draftModel({ body: { uploads, ...options }, ...context }) {
    return withData(context, uploads, (copies) =>
      context.service.pricer.run('draftModel', { options, copies }, FILE_WORK),
    );
  },

  modelColumns({ body: { uploads, file = MODEL_FILE, table }, ...context }) {
    return withData(context, uploads, (copies) =>
      context.service.pricer.run('modelColumns', { file, table, copies }, FILE_WORK),
    );
  },

  checkModel: ({ service, body: { text, file = MODEL_FILE } }) =>
    service.pricer.run('checkModel', { text, file }, { ...FILE_WORK, isHeavy: text.length > 20_000 }),

  modelData({ body: { uploads, text, file = MODEL_FILE }, ...context }) {
    return withData(context, uploads, (copies) =>
      context.service.pricer.run('modelData', { text, file, copies }, FILE_WORK),
    );
  },

  modelSchema: async () => (await import('../../modelling/model.js')).Model,
} satisfies Partial<Handlers>;
