// What a model states for quotes alone. It goes in last, so that the fit itself can price any past policy.
import type { BookContent, RateBook } from '../../book/schema/rate-book.js';
import { sealBook } from '../../book/seal.js';
import { mapValues, named } from '../../core/records.js';
import type { ModelData } from '../data/model-data.js';
import { quotingKeys } from '../model-parts.js';
import type { Model } from '../model.js';
import { provenExamples } from '../tariff-book/examples.js';
import { withTariff } from '../tariff-book/merge.js';

export async function completeBook(model: Model, data: ModelData, fitted: BookContent): Promise<RateBook> {
  const content = {
    ...fitted,
    factors: mapValues(fitted.factors, (factor, name) => ({
      ...factor,
      ...quotingKeys(named(model.factors, name) ?? {}),
    })),
    referrals: model.referrals ? [...model.referrals, ...(fitted.referrals ?? [])] : fitted.referrals,
  };
  if (!model.tariff || !data.tariffBook) return sealBook(content);
  const book = sealBook(await withTariff(content, model, data, data.tariffBook));
  return sealBook({ ...book, examples: book.examples && (await provenExamples(model, book)) });
}
