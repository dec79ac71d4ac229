// Changes to a model file that the fit makes for its user.
import { GLM_KINDS } from '../../book/schema/relativities.js';
import { labelKey } from '../../core/label.js';
import { unlessEmpty } from '../../core/records.js';
import { perilSpec, quotingKeys, SOLE_PERIL, type GlmSpec, type TermSpec } from '../model-parts.js';
import type { Model, ModelFactor, ModelPeril } from '../model.js';

/** The name of a factor that is derived from another. */
export function derivedName(model: Model, source: string, suffix: string): string {
  const taken = new Set(Object.keys(model.factors ?? {}).map((name) => labelKey(name)));
  let name = `${source.replaceAll(':', ' ')} ${suffix}`;
  for (let count = 2; taken.has(labelKey(name)); count++) name = `${source} ${suffix} ${count}`;
  return name;
}

/** A factor with no relativities, so that a risk may still give it. */
export function asPlainValue(factor: ModelFactor): ModelFactor {
  const { label, expression, blank, bands, curve } = factor;
  return withoutGaps({
    kind: (bands ?? curve) ? 'number' : 'text',
    label,
    expression,
    blank,
    ...quotingKeys(factor),
  });
}

export const withoutGaps = <Keys extends object>(keys: Keys): Keys =>
  Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)) as Keys;

type StatedTerm = Pick<TermSpec, 'factors' | 'shape'>;

/** The model with each peril's terms and shapes written out. */
export function withTerms(
  model: Model,
  perils: string[],
  termsOf: (peril: string, glm: GlmSpec) => StatedTerm[],
): Model {
  const bare = <Keys extends ModelPeril>(keys: Keys): Keys => ({
    ...keys,
    ...Object.fromEntries(
      GLM_KINDS.flatMap((kind) =>
        keys[kind] ? [[kind, withoutGaps({ ...keys[kind], terms: undefined, shape: undefined })]] : [],
      ),
    ),
  });
  const stated = <Keys extends ModelPeril>(peril: string, keys: Keys): Keys => {
    const glms = perilSpec(model, peril).glms.flatMap((glm) => {
      const terms = termsOf(peril, glm).map(({ factors, shape }) => [factors.join(':'), shape] as const);
      if (terms.length === 0) return [];
      const shape = unlessEmpty(Object.fromEntries(terms.filter(([, own]) => unlessEmpty(own))));
      const written = { ...bare(keys)[glm.kind], terms: terms.map(([term]) => term), shape };
      return [[glm.kind, withoutGaps(written)] as const];
    });
    return { ...bare(keys), ...Object.fromEntries(glms) };
  };
  if (!model.perils && perils.length === 1 && perils[0] === SOLE_PERIL) return stated(SOLE_PERIL, model);
  const own = new Map(Object.entries(model.perils ?? {}));
  return {
    ...bare(model),
    perils: Object.fromEntries(perils.map((name) => [name, stated(name, own.get(name) ?? {})])),
  };
}
