// What the screen that builds a model asks of its text and its data. Their code is loaded only when they run.
import { posix } from 'node:path';
import { InputError, withFileContext, type Fault } from '../../core/errors.js';
import type { DraftOptions } from '../../modelling/draft-model.js';
import { Model } from '../../modelling/model.js';
import { parseDocument } from '../../tables/document.js';
import type { TableSource } from '../../tables/table.js';
import { confinedFolder, type Copies } from '../files/confined-folder.js';

export interface ModelAsk {
  books?: undefined;
  file: string;
}

/** The model file is not yet among the uploads, so its folder is found from its name alone. */
const folderOf = ({ copies, file }: ModelAsk & { copies: Copies }) =>
  confinedFolder(copies, posix.dirname(file));

/** A mistake in a model that is being written is an answer, and not a failure of the request. */
async function withModel<Result extends object>(
  { text, file }: ModelAsk & { text: string },
  work: (model: Model) => Promise<Result>,
): Promise<Partial<Result> & { errors: Fault[] }> {
  const [{ Model }, { checkModel }] = [
    await import('../../modelling/model.js'),
    await import('../../modelling/check-model.js'),
  ];
  try {
    const result = await withFileContext(file, () => {
      const model = parseDocument(text, file, Model);
      checkModel(model);
      return work(model);
    });
    return { ...result, errors: [] };
  } catch (error) {
    if (error instanceof InputError) return { ...({} as Partial<Result>), errors: error.faults };
    throw error;
  }
}

export const MODEL_TASKS = {
  async draftModel(ask: { books?: undefined; options: DraftOptions; copies: Copies }) {
    const { firstModel } = await import('../../modelling/explore/first-model.js');
    return firstModel(ask.options, confinedFolder(ask.copies));
  },

  async modelColumns(ask: ModelAsk & { table: TableSource; copies: Copies }) {
    const { outlineTable } = await import('../../modelling/explore/columns.js');
    return outlineTable(ask.table, folderOf(ask));
  },

  checkModel: (ask: ModelAsk & { text: string }) => withModel(ask, () => Promise.resolve({})),

  async modelData(ask: ModelAsk & { text: string; copies: Copies }) {
    const { summariseData } = await import('../../modelling/explore/one-ways.js');
    return withModel(ask, async (model) => ({ summary: await summariseData(model, folderOf(ask)) }));
  },
};
