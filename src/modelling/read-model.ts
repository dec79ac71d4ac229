import { withFileContext } from '../core/errors.js';
import { readDocument } from '../tables/document.js';
import type { Folder } from '../tables/folder.js';
import { checkModel } from './check-model.js';
import { Model } from './model.js';

/** A checked model file, and the folder that its paths are relative to. */
export async function readModel(name: string, folder: Folder): Promise<{ model: Model; folder: Folder }> {
  const model = await readDocument(name, folder, Model);
  await withFileContext(name, () => checkModel(model));
  return { model, folder: folder.beside(name) };
}
