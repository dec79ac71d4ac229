import { stringify } from 'yaml';
import { bookWarnings } from '../../book/check/warnings.js';
import { compileBook } from '../../book/compile/book.js';
import { withIntake } from '../../book/schema/intake.js';
import { listed } from '../../core/label.js';
import { partOf } from '../../core/progress.js';
import { unlessEmpty } from '../../core/records.js';
import type { Folder } from '../../tables/folder.js';
import type { ModelData } from '../data/model-data.js';
import { checkSizes } from '../diagnostics/sizes/findings.js';
import { fittedCosts } from '../diagnostics/sizes/fitted-costs.js';
import { resolveLoadings } from '../loadings/resolve-loadings.js';
import type { Model } from '../model.js';
import { findModel } from '../search/find-model.js';
import { searchWarnings } from '../search/warnings.js';
import { unstatedBaseWarnings } from '../shaping/fixed.js';
import { lastBookOf, withKeptSizes } from '../shaping/last-book.js';
import { rebalance } from '../shaping/rebalance.js';
import { withCredibility } from '../tuning/tune.js';
import { completeBook } from './complete-book.js';
import { fitRates } from './fit-rates.js';
import type { FitOptions, FitResult } from './fit-result.js';
import { unusedFactorWarnings } from './unused-factors.js';

/** Fits a model to its data. The same inputs give a book of the same version. */
export async function fitBook(
  given: Model,
  read: ModelData,
  folder: Folder,
  options: FitOptions = {},
): Promise<FitResult> {
  const { progress } = options;
  // These two are quick, so that a fault in either shows before the long work.
  const loadings = await resolveLoadings(given, folder, read);
  const { last, warnings } = await lastBookOf(given, folder, options.previous);
  const { data, ...found } = await findModel({
    model: given,
    data: read,
    folder,
    last,
    progress: partOf(progress, 0, 0.3),
  });
  const { model } = found;
  const isFound = found.searches.length > 0;
  const untuned = await fitRates({
    model,
    data,
    folder,
    last,
    isFound,
    progress: partOf(progress, isFound ? 0.3 : 0, 0.5),
  });
  const rates = await withCredibility(untuned, {
    model,
    data,
    progress: partOf(progress, 0.5, 1),
    refit: (earlier) => fitRates({ model, data: earlier, folder }),
  });
  const book = await completeBook(model, data, {
    ...withIntake(rates.book, model.intake),
    perils: withKeptSizes(model, rates.book.perils, last),
    quotation: model.quotation,
    pricing: unlessEmpty(loadings.pricing),
    provenance: {
      ...rates.book.provenance,
      // As text, which a quote does not have to parse.
      model: stringify(given, { lineWidth: 0 }),
      loadings: unlessEmpty(loadings.provenance),
      lastBook: last?.version,
    },
  });
  // Compiling finds a faulty referral rule now, and not at the first quote.
  const compiled = await compileBook(book);
  const ruleWarnings = bookWarnings(compiled).filter((warning) => warning.startsWith('referrals['));
  const sizes = options.skipSizeCheck
    ? undefined
    : checkSizes(compiled, model, (peril) => fittedCosts(compiled, peril, rates.details.get(peril.name)!));
  const fit = {
    ...rates,
    book,
    ...(model !== given && { found }),
    claimSizes: sizes?.claimSizes,
    exhibits: [...rates.exhibits, ...loadings.exhibits],
    warnings: [
      ...data.warnings,
      ...warnings,
      ...unusedFactorWarnings(given, book),
      ...new Set(unstatedBaseWarnings(model, book)),
      ...searchWarnings(found, data),
      ...ruleWarnings,
      ...(last && model.lastBook?.keepSizes?.length
        ? [
            `The claim sizes of ${listed(model.lastBook.keepSizes)} are kept from the last book. The claim-size exhibits and warnings here are based on the new data alone.`,
          ]
        : []),
      ...rates.warnings,
      ...(sizes?.warnings ?? []),
      ...loadings.warnings,
    ],
  };
  const change = model.lastBook?.change;
  if (!last || change === undefined) return fit;
  progress?.('Rebalancing', 0.9);
  return rebalance(fit, { model, data, folder, last }, change);
}
