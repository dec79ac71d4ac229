// Keeps a model's frequency and severity in step with its factors and with the claims that it has.
import { GLM_KINDS, type GlmKind } from '../../book/schema/relativities.js';
import type { ModelText } from './model-text.js';

export const modelsIn = (model: ModelText): GlmKind[] =>
  GLM_KINDS.filter((kind) => model.at(kind) !== undefined);

export const ratingFactors = (model: ModelText): string[] =>
  model.keysAt('factors').filter((name) => model.at('factors', name, 'kind') === undefined);

export const isAutomatic = (model: ModelText): boolean =>
  modelsIn(model).some((kind) => model.at(kind, 'terms') === 'auto');

export function setAutomatic(model: ModelText, isAuto: boolean): void {
  const factors = ratingFactors(model);
  for (const kind of modelsIn(model))
    model.set([kind, 'terms'], isAuto && factors.length > 0 ? 'auto' : factors);
}

const uses = (term: string, factor: string) =>
  term === factor || term.split(':').some((part) => part.trim() === factor);

/** A factor that leaves a model takes its interactions and its shape with it. */
export function setTerm(model: ModelText, owner: string[], factor: string, isIn: boolean): void {
  const terms = model.listAt(...owner, 'terms');
  if (model.at(...owner) !== undefined && model.at(...owner, 'terms') !== 'auto') {
    const changed = isIn ? [...new Set([...terms, factor])] : terms.filter((term) => !uses(term, factor));
    if (changed.length !== terms.length) model.set([...owner, 'terms'], changed);
  }
  if (isIn) return;
  for (const term of model.keysAt(...owner, 'shape'))
    if (uses(term, factor)) model.clear([...owner, 'shape', term]);
}

export function setFactor(model: ModelText, name: string, factor: object): void {
  const others = ratingFactors(model);
  model.set(['factors', name], factor);
  if (others.length === 0) setAutomatic(model, true);
  else if (!others.includes(name)) for (const kind of modelsIn(model)) setTerm(model, [kind], name, true);
}

export function removeFactor(model: ModelText, name: string): void {
  model.clear(['factors', name]);
  for (const owner of [[], ...model.keysAt('perils').map((peril) => ['perils', peril])])
    for (const kind of GLM_KINDS) setTerm(model, [...owner, kind], name, false);
  if (ratingFactors(model).length === 0) setAutomatic(model, false);
}

/** The kinds of model that can be fitted to the claims data it has. */
export function possibleModels(model: ModelText): GlmKind[] {
  const has = (...path: string[]) => model.at(...path) !== undefined;
  const counts = has('claims') || has('policies', 'claimCount');
  const amounts = has('claims') ? has('claims', 'amount') : has('policies', 'claimAmount');
  if (!counts) return amounts ? ['purePremium'] : [];
  return amounts ? ['frequency', 'severity'] : ['frequency'];
}

export function setModels(model: ModelText, wanted: GlmKind[]): void {
  const terms =
    modelsIn(model)
      .map((kind) => model.at(kind, 'terms'))
      .at(0) ?? (ratingFactors(model).length > 0 ? 'auto' : []);
  const cap = model.at('severity', 'cap') ?? model.at('purePremium', 'cap');
  for (const kind of GLM_KINDS) {
    if (!wanted.includes(kind)) model.set([kind], undefined);
    else if (model.at(kind) === undefined) {
      model.set([kind, 'terms'], terms);
      if (kind !== 'frequency') model.set([kind, 'cap'], cap);
    }
  }
}
