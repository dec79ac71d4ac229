import type { RateBook } from '../../book/schema/rate-book.js';
import { listed } from '../../core/label.js';
import { expressionsOf } from '../factor-uses.js';
import { allTerms } from '../model-parts.js';
import type { Model } from '../model.js';

/** A factor left out of `terms` by mistake would otherwise silently give a flat rate. */
export function unusedFactorWarnings(
  model: Model,
  { factors, perils, pricing, tariff, referrals = [] }: RateBook,
): string[] {
  const rates = [pricing?.catastrophe, pricing?.latent, pricing?.reinsurance].flatMap((each) => each ?? []);
  const used = new Set([
    ...allTerms(model).flatMap((term) => term.factors),
    ...Object.values(perils).flatMap(({ exposure, maximumLoss, curve, appliesTo = {} }) => [
      exposure?.factor,
      maximumLoss,
      curve?.by,
      ...Object.keys(appliesTo),
    ]),
    ...rates.flatMap(({ on, by, damage }) => [on?.factor, by, damage?.of]),
    pricing?.profitByClass?.by,
  ]);
  const expressions = [
    ...Object.values(factors).map(({ expression }) => expression),
    ...referrals.map(({ when }) => when),
    ...[...(tariff?.steps ?? []), ...(pricing?.charges ?? [])].flatMap(expressionsOf),
  ];
  const idle = Object.keys(factors).filter(
    (name) =>
      Object.hasOwn(model.factors ?? {}, name) &&
      !used.has(name) &&
      !expressions.some((text) => text?.includes(name)),
  );
  return idle.length > 0
    ? [`No price depends on ${listed(idle)}. To rate on a factor, add it to a model's \`terms\`.`]
    : [];
}
