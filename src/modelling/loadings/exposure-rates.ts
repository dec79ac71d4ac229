import type { ExposureRate, Pricing } from '../../book/schema/pricing.js';
import type { Exhibit } from '../../exhibits/exhibit.js';
import { catastropheStudy } from '../../studies/catastrophe/study.js';
import type { Citations } from '../../studies/citations.js';
import { errorAt } from '../../studies/error-at.js';
import type { Folder } from '../../tables/folder.js';
import { namesStudy, type ModelPricing } from './model-pricing.js';

type Rates = Pick<Pricing, 'catastrophe' | 'latent' | 'reinsurance'>;

/**
 * A catastrophe study gives two rates, the gross cost and what reinsurance adds to it. They enter the
 * book together and once, under whichever key the study is named.
 */
export async function exposureRates(
  model: ModelPricing,
  citations: Citations,
  folder: Folder,
): Promise<{ rates: Rates; exhibits: Exhibit[] }> {
  const entries = (key: keyof Rates) => [model[key] ?? []].flat();
  const stated = (key: keyof Rates) =>
    entries(key).filter((entry): entry is ExposureRate => !namesStudy(entry));
  const studiesOf = (key: keyof Rates) =>
    entries(key).flatMap((entry) => (namesStudy(entry) ? entry.study : []));
  const files = new Map(studiesOf('catastrophe').map((file) => [folder.path(file), file]));
  for (const file of studiesOf('reinsurance').filter((named) => !files.has(folder.path(named)))) {
    throw errorAt('pricing.reinsurance')(
      `This rate is net of recoveries on the gross cost in ${file}. Name that study under \`catastrophe\`, which loads both.`,
    );
  }

  const rates = {
    catastrophe: stated('catastrophe'),
    latent: stated('latent'),
    reinsurance: stated('reinsurance'),
  };
  const exhibits: Exhibit[] = [];
  for (const [at, file] of [...files.values()].entries()) {
    const suffix = files.size > 1 ? `[${at}]` : '';
    const outcome = await citations.run(catastropheStudy, file, `pricing.catastrophe${suffix}`);
    if (!outcome.result.rates) {
      throw errorAt('pricing.catastrophe')(
        `${file} does not say what its cost is charged on. Give it \`rates\`.`,
      );
    }
    rates.catastrophe.push(outcome.result.rates.catastrophe);
    if (!outcome.result.rates.catastrophe.damage) {
      citations.warnings.add(
        `${file} does not give the damage to a single item, so its rate will not respond to an excess or a limit. Give each segment's \`damage\`, and name the factor as \`rates.sumInsured\`.`,
      );
    }
    exhibits.push(...outcome.exhibits);
    if (!outcome.spec.reinsurance?.length) continue;
    rates.reinsurance.push(outcome.result.rates.reinsurance);
    citations.sources[`pricing.reinsurance${suffix}`] = outcome.source;
    if (stated('reinsurance').length > 0) {
      citations.warnings.add(
        `The layers in ${file} are loaded already, so the stated \`reinsurance\` should be for other treaties alone.`,
      );
    }
  }
  const given = Object.entries(rates).map(([key, list]) => [key, list.length > 0 ? list : undefined]);
  return { rates: Object.fromEntries(given) as Rates, exhibits };
}
