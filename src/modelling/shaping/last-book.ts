import { readBook } from '../../book/files/directory.js';
import type { Peril, RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { quoted } from '../../core/label.js';
import { named } from '../../core/records.js';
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

/** The fitted perils, with the last book's claim sizes for those that have too few large claims to refit them. */
export function withKeptSizes(model: Model, perils: RateBook['perils'], last?: RateBook): RateBook['perils'] {
  const kept = (last && model.lastBook?.keepSizes) ?? [];
  const entries = kept.map((name, at) => {
    const [now, was] = [perils, last!.perils].map((each) => named(each, name));
    const basisOf = (peril?: Peril) =>
      peril && JSON.stringify([peril.cap, peril.cover?.excess ?? 0, peril.maximumLoss]);
    if (!now || basisOf(now) !== basisOf(was) || model.costDate !== last!.costDate) {
      const message = `Both books must have ${quoted(name)}, with the same cap, excess, maximum loss and cost date.`;
      throw new InputError(modelFault(model, ['lastBook', 'keepSizes', at], message));
    }
    return [name, { ...now, sizes: was!.sizes, curve: was!.curve, large: was!.large }] as const;
  });
  return { ...perils, ...Object.fromEntries(entries) };
}
