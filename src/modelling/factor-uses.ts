// What a model file does with each of its factors.
import type { Charge } from '../book/schema/charges.js';
import type { TariffStep } from '../book/tariff/schema.js';
import { allTerms, declaredPerils, modelFactors } from './model-parts.js';
import type { Model, ModelFactor } from './model.js';

/** The expressions of a step or a charge, among its other texts. */
export const expressionsOf = ({ id, label, ...keys }: Charge | TariffStep): string[] =>
  Object.values(keys)
    .flat()
    .filter((value) => typeof value === 'string');

/** It errs toward yes: a study of catastrophe or latent claims may rate by any factor. */
export function isReadOutsideTerms(model: Model, name: string): boolean {
  const { catastrophe, latent, reinsurance, profitByClass } = model.pricing ?? {};
  const rates = JSON.stringify([catastrophe, latent, reinsurance, profitByClass]);
  const expressions = [
    ...[...modelFactors(model).values()].map(({ expression }) => expression),
    ...(model.referrals ?? []).map(({ when }) => when),
    ...(model.pricing?.charges ?? []).flatMap(expressionsOf),
  ];
  return (
    isPartOfCover(model, name) ||
    [name, 'study'].some((word) => rates.includes(JSON.stringify(word))) ||
    [...modelFactors(model).values()].some(({ per }) => [per].flat().includes(name)) ||
    expressions.some((text) => text?.includes(name))
  );
}

const isPartOfCover = (model: Model, name: string): boolean =>
  declaredPerils(model).some(({ keys: { exposure, maximumLoss, cover, curve, appliesTo = {} } }) => {
    const chooser = typeof curve === 'object' && 'by' in curve ? curve.by : undefined;
    return [exposure?.factor, maximumLoss, cover?.excessFactor, chooser, ...Object.keys(appliesTo)].includes(
      name,
    );
  });

export const isInTerms = (model: Model, name: string): boolean =>
  allTerms(model).some(({ factors }) => factors.includes(name));

export const withFactors = (model: Model, factors: Iterable<readonly [string, ModelFactor]>): Model => ({
  ...model,
  factors: Object.fromEntries(factors),
});

/** The model without the factors whose columns were set aside. It is the same object if there are none. */
export function withFactorsIn(model: Model, has: (name: string) => boolean): Model {
  const kept = [...modelFactors(model)].filter(([name]) => has(name));
  return kept.length === modelFactors(model).size ? model : withFactors(model, kept);
}
