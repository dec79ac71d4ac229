// What a model file does with each of its factors.
import { allTerms, declaredPerils, modelFactors } from './model-parts.js';
import type { Model, ModelFactor } from './model.js';

/** It errs toward yes: a study of catastrophe or latent claims may rate by any factor. */
export function isReadOutsideTerms(model: Model, name: string): boolean {
  const { catastrophe, latent, reinsurance } = model.pricing ?? {};
  const rates = JSON.stringify([catastrophe, latent, reinsurance]);
  const expressions = [
    ...[...modelFactors(model).values()].map(({ expression }) => expression),
    ...(model.referrals ?? []).map(({ when }) => when),
  ];
  return (
    isPartOfCover(model, name) ||
    [name, 'study'].some((word) => rates.includes(JSON.stringify(word))) ||
    expressions.some((text) => text?.includes(name))
  );
}

const isPartOfCover = (model: Model, name: string): boolean =>
  declaredPerils(model).some(({ keys: { exposure, maximumLoss, cover, appliesTo = {} } }) =>
    [exposure?.factor, maximumLoss, cover?.excessFactor, ...Object.keys(appliesTo)].includes(name),
  );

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
