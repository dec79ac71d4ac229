import { compileBook } from '../../book/compile.js';
import type { BookContent, RateBook } from '../../book/rate-book.js';
import { sealBook } from '../../book/seal.js';
import { partOf } from '../../progress.js';
import type { Folder } from '../../tables/folder.js';
import { timelineOf } from '../backtest/periods.js';
import type { ModelData } from '../data/model-data.js';
import { resolveLoadings } from '../loadings/resolve-loadings.js';
import { perilSpec } from '../model-parts.js';
import type { Model } from '../model.js';
import { lastBookOf } from '../shaping/last-book.js';
import { rebalance } from '../shaping/rebalance.js';
import { withCredibility } from '../tuning/tune.js';
import { bookFactors } from './book-factors.js';
import { fitPeril, type FittedPeril } from './fit-peril.js';
import type { FitOptions, FitResult } from './fit-result.js';
import { idleFactorWarnings } from './idle-factors.js';

/** Fits a model to its data. The same inputs give a book of the same version. */
export async function fitBook(
  model: Model,
  data: ModelData,
  folder: Folder,
  options: FitOptions = {},
): Promise<FitResult> {
  const { progress } = options;
  // These two are quick, so that a fault in either shows before the long work.
  const loadings = await resolveLoadings(model, folder);
  const { last, warnings } = await lastBookOf(model, folder, options.previous);
  const rates = await withCredibility(
    await fitRates(model, data, folder, { last, progress: partOf(progress, 0, 0.5) }),
    {
      model,
      data,
      progress: partOf(progress, 0.5, 1),
      refit: (earlier) => fitRates(model, earlier, folder),
    },
  );
  const book = sealBook({
    ...rates.book,
    pricing: unlessEmpty(loadings.pricing),
    provenance: {
      ...rates.book.provenance,
      loadings: unlessEmpty(loadings.provenance),
      lastBook: last?.version,
    },
  });
  // Compiling finds a faulty referral rule now, and not at the first quote.
  await compileBook(book);
  const fit = {
    ...rates,
    book,
    exhibits: [...rates.exhibits, ...loadings.exhibits],
    warnings: [
      ...data.warnings,
      ...warnings,
      ...idleFactorWarnings(model, book),
      ...rates.warnings,
      ...loadings.warnings,
    ],
  };
  const { change, inception } = model.lastBook ?? {};
  if (!last || change === undefined) return fit;
  progress?.('Rebalancing', 0.9);
  return rebalance(fit, data, last, change, inception);
}

const unlessEmpty = <Values extends object>(values: Values) =>
  Object.keys(values).length > 0 ? values : undefined;

/** A book of claims costs, with no loadings or credibility. */
async function fitRates(
  model: Model,
  data: ModelData,
  folder: Folder,
  { last, progress }: { last?: RateBook } & Pick<FitOptions, 'progress'> = {},
): Promise<FitResult> {
  const { factors, levels } = bookFactors(model, data, last);
  const specs = [...data.claims.keys()].map((name) => perilSpec(model, name));
  const stepCount = specs.flatMap(({ tariffs }) => tariffs).length;
  let steps = 0;
  const step = (name: string) => progress?.(name, steps++ / stepCount);

  const perils: [string, FittedPeril][] = [];
  for (const spec of specs)
    perils.push([spec.name, await fitPeril(spec, { model, data, folder, factors, levels, last, step })]);
  const each = <Part extends keyof FittedPeril>(part: Part) =>
    perils.map(([name, peril]) => [name, peril[part]] as const);

  const { name, description, currency, exposureUnit, costDate, referrals } = model;
  const { exposure, account, period, premium } = model.policies;
  const assumptions = Object.fromEntries(each('provenance').filter(([, studies]) => unlessEmpty(studies)));
  const content: BookContent = {
    name,
    description,
    currency,
    exposureUnit,
    costDate,
    layout: { exposure, account, period, premium },
    factors: Object.fromEntries(factors),
    perils: Object.fromEntries(each('peril')),
    referrals,
    provenance: {
      files: data.hashes,
      data: data.reconciliation,
      periods: unlessEmpty(timelineOf(data).periods.map(({ label }) => label)),
      assumptions: unlessEmpty(assumptions),
      model,
    },
  };
  return {
    book: sealBook(content),
    data: data.reconciliation,
    perils: Object.fromEntries(each('summary')),
    exhibits: perils.flatMap(([, peril]) => peril.exhibits),
    warnings: [...new Set(perils.flatMap(([, peril]) => peril.warnings))],
    details: new Map(each('detail')),
  };
}
