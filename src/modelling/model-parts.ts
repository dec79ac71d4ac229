// What a model file means, once its defaults are applied.
import type { Factor } from '../book/schema/rate-book.js';
import type { TariffKind } from '../book/schema/tariff.js';
import type { Fault } from '../core/errors.js';
import { named } from '../core/records.js';
import { pathText, placeOf, type Path } from '../core/schema/origin.js';
import type { Model, ModelFactor, ModelPeril } from './model.js';
import type { TermShape } from './shaping/shape.js';

export const SOLE_PERIL = 'all';

export const modelFault = (model: Model, path: Path, message: string): Fault => ({
  place: placeOf(model, path),
  path: pathText(path),
  message,
});

export const modelFactors = (model: Model) => new Map(Object.entries(model.factors ?? {}));

export const factorKind = ({ kind, bands, curve }: ModelFactor): Factor['kind'] =>
  kind ?? (bands ? 'banded' : curve ? 'curve' : 'categorical');

export const isNumeric = (factor: ModelFactor): boolean =>
  !['categorical', 'text'].includes(factorKind(factor));

/** "Area:Age" is an interaction, unless a factor has that very name. */
export const termFactors = (model: Model, term: string): string[] =>
  Object.hasOwn(model.factors ?? {}, term) ? [term] : term.split(':').map((name) => name.trim());

/** Equal for "Area:Age" and "Age:Area". */
export const termKey = (factors: string[]): string => JSON.stringify(factors.toSorted());

export interface TermSpec {
  term: string;
  factors: string[];
  shape: TermShape;
  /** Of the shape, in the model file. */
  shapePath: Path;
}

export interface TariffSpec {
  kind: TariffKind;
  terms: TermSpec[];
  power?: number;
}

export interface PerilSpec {
  name: string;
  /** The peril's own keys over the model's. */
  keys: ModelPeril;
  cap?: number;
  tariffs: TariffSpec[];
}

export function perilSpec(model: Model, name: string): PerilSpec {
  const own: ModelPeril = named(model.perils, name) ?? {};
  const costKind = own.purePremium || (model.purePremium && !own.severity) ? 'purePremium' : 'severity';
  const hasFrequency = costKind === 'severity' || own.frequency || model.frequency;

  const tariff = (kind: TariffKind): TariffSpec => {
    const shapes = [
      { shape: own[kind]?.shape, path: ['perils', name, kind, 'shape'] },
      { shape: model[kind]?.shape, path: [kind, 'shape'] },
    ].flatMap(({ shape = {}, path }) =>
      Object.keys(shape).map((term) => ({ term, shape: shape[term], shapePath: [...path, term] })),
    );
    const terms = (own[kind]?.terms ?? model[kind]?.terms ?? []).map((term): TermSpec => {
      const factors = termFactors(model, term);
      const shaped = shapes.find((each) => termKey(termFactors(model, each.term)) === termKey(factors));
      return { shape: {}, shapePath: [kind], ...shaped, term, factors };
    });
    return { kind, terms, power: own.purePremium?.power ?? model.purePremium?.power };
  };
  return {
    name,
    keys: { ...model, ...own },
    cap: own[costKind]?.cap ?? model[costKind]?.cap,
    tariffs: hasFrequency ? [tariff('frequency'), tariff(costKind)] : [tariff(costKind)],
  };
}

/** The model's keys, with the peril's own in their place. */
export const developmentOf = (model: Model, peril: string) => ({
  ...model.development,
  ...named(model.perils, peril)?.development,
});

/** One for each peril that the model names, or one for its defaults. */
export function declaredPerils(model: Model): PerilSpec[] {
  const names = Object.keys(model.perils ?? {});
  return (names.length > 0 ? names : [SOLE_PERIL]).map((name) => perilSpec(model, name));
}

export const allTerms = (model: Model): TermSpec[] =>
  declaredPerils(model).flatMap(({ tariffs }) => tariffs.flatMap(({ terms }) => terms));

export type Mistake = [path: Path, message: string];
