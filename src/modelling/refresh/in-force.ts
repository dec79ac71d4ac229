// Whether the book in force can be scored on a model's data, and what it needs of that data.
import type { Factor, RateBook } from '../../book/rate-book.js';
import { listed } from '../../tables/label.js';
import type { ModelData } from '../data/model-data.js';
import type { Model, ModelFactor } from '../model.js';

const plainValue = ({ kind, blank }: Factor): ModelFactor => ({
  kind: kind === 'categorical' || kind === 'text' ? 'text' : 'number',
  blank,
});

/** The model, reading also the columns of factors that it has dropped since the book in force. */
export function withDroppedFactors(model: Model, inForce: RateBook): Model {
  const { factors = {} } = model;
  const dropped = Object.entries(inForce.factors)
    .filter(([name, { expression }]) => expression === undefined && !Object.hasOwn(factors, name))
    .map(([name, factor]) => [name, plainValue(factor)] as const);
  return dropped.length === 0
    ? model
    : { ...model, factors: Object.fromEntries([...Object.entries(factors), ...dropped]) };
}

export function whyNotScored(inForce: RateBook, data: ModelData): string | undefined {
  const [theirs, ours] = [Object.keys(inForce.perils), [...data.claims.keys()]].map((names) =>
    names.toSorted(),
  );
  if (theirs.length === ours.length && theirs.every((name, at) => name === ours[at])) return undefined;
  return `The book in force is not scored on the hold-out: its perils are ${listed(theirs)}, and the model's are ${listed(ours)}.`;
}
