import { readBook } from '../../book/files/directory.js';
import type { RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import type { Folder } from '../../tables/folder.js';
import { allTerms, modelFault } from '../model-parts.js';
import type { Model } from '../model.js';

/** The book that moves are measured from, where the model sets any limit on them. */
export async function lastBookOf(
  model: Model,
  folder: Folder,
  previous?: RateBook,
): Promise<{ last?: RateBook; warnings: string[] }> {
  const { lastBook } = model;
  if (!lastBook && allTerms(model).every(({ shape }) => shape.maxMove === undefined)) return { warnings: [] };
  const last =
    previous ?? (lastBook?.book === undefined ? undefined : await readBook(folder.path(lastBook.book)));
  if (!last)
    return { warnings: ['`lastBook.book` names no book, so neither `maxMove` nor `change` was applied.'] };
  if (last.currency !== model.currency) {
    const message = `The last book is in ${last.currency} and this model in ${model.currency}. Name a book in the same currency.`;
    throw new InputError(modelFault(model, ['lastBook'], message));
  }
  return { last, warnings: [] };
}
