import { withFileContext } from '../../core/errors.js';
import { partOf } from '../../core/progress.js';
import type { Folder } from '../../tables/folder.js';
import { loadModelData } from '../data/load.js';
import { readModel } from '../read-model.js';
import { fitBook } from './fit-book.js';
import type { FitOptions, FitResult } from './fit-result.js';

/**
 * Fits the model file `name` to its data, as `ratebook fit` does. It returns the rate book with the fit's
 * diagnostics and warnings, and writes nothing.
 *
 * @example
 * import { fitModel, localFolder, writeBook } from 'ratebook';
 *
 * const { book, warnings } = await fitModel('by-trade.yaml', localFolder('models/liability'));
 * await writeBook(book, 'liability-book');
 * console.log(book.version, warnings);
 */
export async function fitModel(name: string, folder: Folder, options: FitOptions = {}): Promise<FitResult> {
  const { model, folder: beside } = await readModel(name, folder);
  return withFileContext(name, async () => {
    options.progress?.('Reading the data', 0);
    const data = await loadModelData(model, beside);
    return fitBook(model, data, beside, { ...options, progress: partOf(options.progress, 0.4, 1) });
  });
}
