// What a model file means, once its defaults are applied.
import type { Factor } from '../book/schema/rate-book.js';
import type { GlmKind } from '../book/schema/relativities.js';
import type { Fault } from '../core/errors.js';
import { named } from '../core/records.js';
import { pathText, placeOf, type Path } from '../core/schema/origin.js';
import type { Model, ModelFactor, ModelPeril } from './model.js';
import { PENALTY_KEYS, type TermShape } from './shaping/shape.js';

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

export const mayBeBlank = ({ optional, ownLevel }: ModelFactor): boolean =>
  optional === true || ownLevel?.includes('blank') === true;

/** The keys that bind a quote, and play no part in a fit. */
export const quotingKeys = ({ per, min, max, judgement }: ModelFactor) =>
  Object.fromEntries(Object.entries({ per, min, max, judgement }).filter(([, value]) => value !== undefined));

/** "Area:Age" is an interaction, unless a factor has that very name. */
export const termFactors = (model: Model, term: string): string[] =>
  Object.hasOwn(model.factors ?? {}, term) ? [term] : term.split(':').map((name) => name.trim());

export const inExpression = (name: string): string =>
  /^(?!(and|or|not|mod|true|false)$)[a-z_]\w*$/i.test(name) ? name : `\`${name}\``;

/** Equal for "Area:Age" and "Age:Area". */
export const termKey = (factors: string[]): string => JSON.stringify(factors.toSorted());

export interface TermSpec {
  term: string;
  factors: string[];
  shape: TermShape;
  /** Of the shape, in the model file. */
  shapePath: Path;
  /** It stays only if the data bear it out. */
  isCandidate?: boolean;
  /** It is fitted, and left out of the book. */
  isControl?: boolean;
}

export interface GlmSpec {
  kind: GlmKind;
  /** With `isAuto`, every factor and any interaction that has a shape. */
  terms: TermSpec[];
  isAuto?: boolean;
  power?: number;
}

export interface PerilSpec {
  name: string;
  /** The peril's own keys over the model's. */
  keys: ModelPeril;
  cap?: number;
  glms: GlmSpec[];
}

/** Those that can have relativities. */
export const ratingFactors = (model: Model): string[] =>
  [...modelFactors(model)].filter(([, { kind }]) => !kind).map(([name]) => name);

const ON_A_MAP: TermShape = { shrink: 'auto', neighbours: 'auto' };

export function perilSpec(model: Model, name: string): PerilSpec {
  const own: ModelPeril = named(model.perils, name) ?? {};
  const costKind = own.purePremium || (model.purePremium && !own.severity) ? 'purePremium' : 'severity';
  const hasFrequency = costKind === 'severity' || own.frequency || model.frequency;

  const glm = (kind: GlmKind): GlmSpec => {
    const shapes = [
      { shape: own[kind]?.shape, path: ['perils', name, kind, 'shape'] },
      { shape: model[kind]?.shape, path: [kind, 'shape'] },
    ].flatMap(({ shape = {}, path }) =>
      Object.keys(shape).map((term) => ({ term, shape: shape[term], shapePath: [...path, term] })),
    );
    const given = own[kind]?.terms ?? model[kind]?.terms ?? [];
    const isAuto = given === 'auto';
    const names = isAuto ? [...ratingFactors(model), ...shapes.map(({ term }) => term)] : given;
    const keys = names.map((term) => termKey(termFactors(model, term)));
    const terms = names
      .filter((_, at) => keys.indexOf(keys[at]) === at)
      .map((term): TermSpec => {
        const factors = termFactors(model, term);
        const specs = factors.map((each) => named(model.factors, each) ?? {});
        const shaped = shapes.find((each) => termKey(termFactors(model, each.term)) === termKey(factors));
        const shape = { ...(specs.length === 1 && specs[0].coordinates && ON_A_MAP), ...shaped?.shape };
        const isControl = specs.some(({ control }) => control);
        const isStated =
          factors.length > 1 ||
          shape.fixed !== undefined ||
          PENALTY_KEYS.some((key) => typeof shape[key] === 'number') ||
          term === (own.cover ?? model.cover)?.excessFactor;
        const isCandidate = isAuto && !isStated && !isControl;
        return { term, factors, shape, shapePath: shaped?.shapePath ?? [kind], isCandidate, isControl };
      });
    return { kind, terms, isAuto, power: own.purePremium?.power ?? model.purePremium?.power };
  };
  return {
    name,
    keys: { ...model, ...own },
    cap: own[costKind]?.cap ?? model[costKind]?.cap,
    glms: hasFrequency ? [glm('frequency'), glm(costKind)] : [glm(costKind)],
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

/** What the data can say, where it is not the whole cost: how many claims there are, or how large each is. */
export function partOfCost(model: Model): 'counts' | 'sizes' | undefined {
  const { policies, claims } = model;
  const perils = declaredPerils(model).map(({ keys }) => ({ ...policies, ...keys }));
  const hasAmounts = claims ? claims.amount !== undefined : perils.some(({ claimAmount }) => claimAmount);
  if (!hasAmounts) return 'counts';
  const isSizes = perils.every((keys) => keys.severity && !keys.claimCount && !keys.frequency);
  return !claims && isSizes && policies.exposure === undefined ? 'sizes' : undefined;
}

export const hasNoCounts = (model: Model, peril: string): boolean =>
  !model.claims && (perilSpec(model, peril).keys.claimCount ?? model.policies.claimCount) === undefined;

export const allTerms = (model: Model): TermSpec[] =>
  declaredPerils(model).flatMap(({ glms }) => glms.flatMap(({ terms }) => terms));

export type Mistake = [path: Path, message: string];
