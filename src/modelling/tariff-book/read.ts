// The book whose tariff a model takes, and the parts of it that the tariff needs.
import { compileBook, type CompiledBook } from '../../book/compile/book.js';
import { withInputs } from '../../book/compile/factors.js';
import { readBook } from '../../book/files/directory.js';
import type { Factor } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { named } from '../../core/records.js';
import type { Folder } from '../../tables/folder.js';
import { modelFault } from '../model-parts.js';
import type { Model } from '../model.js';

export async function readTariffBook(model: Model, folder: Folder): Promise<CompiledBook | undefined> {
  if (!model.tariff) return undefined;
  const book = await readBook(folder.path(model.tariff.book));
  const refusal = (message: string) => new InputError(modelFault(model, ['tariff', 'book'], message));
  if (!book.tariff)
    throw refusal(`The book ${book.name} has no \`tariff\`. Name one that has, or remove this.`);
  if (book.currency !== model.currency)
    throw refusal(
      `The tariff is in ${book.currency} and this model in ${model.currency}. Give both one currency.`,
    );
  return compileBook(book);
}

/** The factors that its steps, charges and referral rules read, in the book's order. */
export function factorsRead({ factors, steps, rules }: CompiledBook): Map<string, Factor> {
  const read = new Set([...(steps?.factors ?? []), ...rules.flatMap((rule) => rule.factors)]);
  for (const factor of read) {
    const groups = [factor.definition.per ?? []].flat().flatMap((name) => factors.byName.get(name) ?? []);
    for (const other of [...withInputs(factor), ...groups]) read.add(other);
  }
  return new Map(
    factors.all.filter((each) => read.has(each)).map(({ name, definition }) => [name, definition]),
  );
}

/** The tariff's factors that are not the model's, and that the model derives from its policy file. */
export const derivedForTariff = ({ factors, policies }: Model, tariff?: CompiledBook): string[] =>
  [...(tariff ? factorsRead(tariff) : [])]
    .filter(([name, { expression }]) => !expression && !named(factors, name) && named(policies.derive, name))
    .map(([name]) => name);
