// What the schema cannot say: how a model file's keys must agree with each other.
import type { Factor } from '../book/schema/rate-book.js';
import { GLM_KINDS } from '../book/schema/relativities.js';
import { InputError } from '../core/errors.js';
import { labelKey, quoted } from '../core/label.js';
import { suggestion } from '../core/nearest.js';
import type { Path } from '../core/schema/origin.js';
import {
  allTerms,
  declaredPerils,
  factorKind,
  isNumeric,
  mayBeBlank,
  modelFactors,
  modelFault,
  partOfCost,
  ratingFactors,
  termFactors,
  termKey,
  type Mistake,
} from './model-parts.js';
import type { Model, ModelFactor, ModelPeril } from './model.js';
import { shapeMistakes } from './shaping/check-shape.js';

export function checkModel(model: Model): void {
  const perils = Object.entries(model.perils ?? {});
  const mistakes = [
    ...sourceMistakes(model),
    ...[...modelFactors(model)].flatMap(([name, factor]) => under(['factors', name], factorMistakes(factor))),
    ...glmMistakes(model, model),
    ...perils.flatMap(([name, peril]) =>
      under(['perils', name], [...glmMistakes(model, peril), ...coverMistakes(model, peril)]),
    ),
  ];
  if (mistakes.length === 0) {
    mistakes.push(...allTerms(model).flatMap((term) => under(term.shapePath, shapeMistakes(model, term))));
  }
  const distinct = new Map(
    mistakes.map((mistake) => [JSON.stringify(mistake), modelFault(model, ...mistake)]),
  );
  if (distinct.size > 0) throw new InputError([...distinct.values()]);
}

const under = (parent: Path, mistakes: Iterable<Mistake>): Mistake[] =>
  [...mistakes].map(([path, message]) => [[...parent, ...path], message]);

function* sourceMistakes(model: Model): Iterable<Mistake> {
  const { policies, claims } = model;
  if ((policies.start === undefined) !== (policies.end === undefined))
    yield [['policies'], 'Give both `start` and `end`, or neither.'];
  if (claims?.perils && claims.peril === undefined)
    yield [['claims', 'perils'], 'Name the column of these causes in `claims.peril`.'];
  for (const key of ['excess', 'limit'] as const) {
    if (policies[key] === undefined || claims) continue;
    yield [
      ['policies', key],
      "Each row's excess and limit are applied claim by claim, so this needs a `claims` file. Without one, make the column a factor.",
    ];
  }
  const part = partOfCost(model);
  const countOfAmount = new Map<string | undefined, string | undefined>();
  for (const { name, keys, glms } of declaredPerils(model)) {
    const { claimCount, claimAmount } = { ...policies, ...keys };
    const path = keys.claimCount || keys.claimAmount ? ['perils', name] : ['policies'];
    if (policies.excess !== undefined && keys.cover?.excessFactor !== undefined) {
      yield [
        ['policies', 'excess'],
        'An excess is priced by claim sizes or by a factor. Remove this or `cover.excessFactor`.',
      ];
    }
    if (keys.maximumLoss !== undefined) {
      const message = claims
        ? factorMistake(model, keys.maximumLoss, isNumeric, 'is not a number. Give it `kind: number`.')
        : 'The maximum loss is applied claim by claim, so this needs a `claims` file.';
      if (mayBeBlank(modelFactors(model).get(keys.maximumLoss) ?? {}))
        yield [
          ['maximumLoss'],
          `${quoted(keys.maximumLoss)} may be blank, so it cannot be the maximum loss. Use a factor that every row has.`,
        ];
      if (message)
        yield [
          model.perils?.[name]?.maximumLoss ? ['perils', name, 'maximumLoss'] : ['maximumLoss'],
          message,
        ];
    }
    if (part === 'counts' && (claims ?? claimCount) && (keys.severity ?? keys.purePremium)) {
      yield [
        claims ? ['claims'] : path,
        `Name the column of amounts in \`${claims ? 'amount' : 'claimAmount'}\`. Or, to fit counts alone, give only \`frequency\`.`,
      ];
    }
    if (claims) {
      if (claimCount || claimAmount)
        yield [path, 'The claims file gives counts and amounts. Remove `claimCount` and `claimAmount`.'];
    } else if (!claimAmount) {
      if (!claimCount || part !== 'counts')
        yield [path, 'Name a `claims` file, or the `claimCount` and `claimAmount` columns of the policies.'];
    } else if (!claimCount && glms[0].kind === 'frequency' && part !== 'sizes') {
      yield [path, 'Name the `claimCount` column, or fit `purePremium` alone.'];
    } else if (countOfAmount.has(claimAmount) && countOfAmount.get(claimAmount) !== claimCount) {
      yield [
        path,
        `Another peril takes its cost from ${quoted(claimAmount)}, with other counts. Give this one its own \`claimAmount\`.`,
      ];
    }
    countOfAmount.set(claimAmount, claimCount);
  }
}

const KEYS_OF_KIND: Record<Factor['kind'], (keyof ModelFactor)[]> = {
  categorical: ['levels', 'groups', 'unknown', 'base', 'coordinates', 'control'],
  banded: ['bands', 'base', 'ownLevel', 'control', 'min', 'max'],
  curve: ['curve', 'reference', 'range', 'ownLevel', 'control', 'min', 'max'],
  number: ['kind', 'optional', 'min', 'max'],
  text: ['kind'],
};

function* factorMistakes(factor: ModelFactor): Iterable<Mistake> {
  const kind = factorKind(factor);
  const allowed = ['label', 'expression', 'blank', 'per', 'judgement', ...KEYS_OF_KIND[kind]];
  for (const key of Object.keys(factor).filter((each) => !allowed.includes(each)))
    yield [[key], `A ${kind} factor takes no \`${key}\`. Remove one of the keys that disagree.`];

  const { bands, range, blank, reference, curve, levels = [], groups = {} } = factor;
  if (Array.isArray(bands) && bands.some((edge, at) => at > 0 && edge <= bands[at - 1]))
    yield [['bands'], `The edges must rise, each given once: ${bands.join(', ')}.`];
  if (bands === 'auto' && factor.base !== undefined)
    yield [
      ['base'],
      'Automatic bands move with the data, so none can be named as the base. Remove this, or give the edges in `bands`.',
    ];
  if (blank !== undefined && mayBeBlank(factor))
    yield [
      ['blank'],
      '`ownLevel` or `optional` already says how blanks are treated, so a blank cannot also stand for a value. Keep one of the two.',
    ];
  if (range && range[0] > range[1]) yield [['range'], `Give the lower end first: ${range.join(', ')}.`];
  if (curve === 'log' && reference !== undefined && reference <= 0)
    yield [['reference'], `A log curve needs a reference above zero, not ${reference}.`];
  if (blank !== undefined && isNumeric(factor) && !(/\d/.test(String(blank)) && isFinite(Number(blank))))
    yield [['blank'], `A blank must stand for a number here, not ${quoted(String(blank))}.`];

  const grouped = Object.entries(groups).flatMap(([level, values]) => [
    ...new Map([level, ...values].map((value) => [labelKey(String(value)), value])).values(),
  ]);
  for (const [key, values] of Object.entries({ levels, groups: grouped })) {
    const keys = values.map((value) => labelKey(String(value)));
    const twice = values.find((_, at) => keys.indexOf(keys[at]) !== at);
    if (twice !== undefined) yield [[key], `${quoted(String(twice))} is given twice. Keep one.`];
  }
}

function* glmMistakes(model: Model, owner: ModelPeril): Iterable<Mistake> {
  if (owner.severity && owner.purePremium) yield [['purePremium'], 'Give `severity` or this, not both.'];
  const perils = Object.values(model.perils ?? {});
  for (const kind of GLM_KINDS) {
    const { terms: given = [], shape = {} } = owner[kind] ?? {};
    const terms = given === 'auto' ? [] : given;
    const keyOf = (term: string) => termKey(termFactors(model, term));
    for (const [at, term] of terms.entries()) {
      const twice = terms.map(keyOf).indexOf(keyOf(term)) !== at;
      const message = twice ? `${quoted(term)} is given twice. Keep one.` : termMistake(model, term);
      if (message) yield [[kind, 'terms', at], message];
    }
    const inUse =
      owner === model
        ? [owner, ...perils].flatMap((each) => each[kind]?.terms ?? [])
        : [owner[kind]?.terms ?? model[kind]?.terms ?? []].flat();
    if (given === 'auto' && ratingFactors(model).length === 0)
      yield [[kind, 'terms'], 'There is nothing to choose from. List the columns to try under `factors`.'];
    for (const term of Object.keys(shape).filter((each) => !inUse.map(keyOf).includes(keyOf(each)))) {
      const message = inUse.includes('auto')
        ? termMistake(model, term)
        : `This is not among the terms. ${suggestion(term, inUse, 'terms')}`;
      if (message) yield [[kind, 'shape', term], message];
    }
  }
}

function termMistake(model: Model, term: string): string | undefined {
  const names = termFactors(model, term);
  if (new Set(names).size < names.length)
    return `${quoted(term)} names a factor twice. An interaction needs different factors.`;
  const controls = names.filter((name) => modelFactors(model).get(name)?.control);
  if (controls.length > 0 && controls.length < names.length)
    return `${quoted(controls[0])} is a control, which is left out of the book, so it cannot be in an interaction with a rating factor. Give it a term of its own.`;
  const fix = 'has no relativities. Give it levels, `bands` or a `curve` in place of `kind`.';
  return names.map((name) => factorMistake(model, name, ({ kind }) => !kind, fix)).find(Boolean);
}

function* coverMistakes(model: Model, { exposure, appliesTo = {} }: ModelPeril): Iterable<Mistake> {
  const notNumber = 'is not a number. Give it `kind: number`.';
  const baseMistake = exposure && factorMistake(model, exposure.factor, isNumeric, notNumber);
  if (exposure && mayBeBlank(modelFactors(model).get(exposure.factor) ?? {}))
    yield [
      ['exposure', 'factor'],
      `${quoted(exposure.factor)} may be blank, so it cannot measure exposure. Use a factor that every row has.`,
    ];
  if (baseMistake) yield [['exposure', 'factor'], baseMistake];
  for (const name of Object.keys(appliesTo)) {
    const message = levelledFactorMistake(model, name);
    const bands = modelFactors(model).get(name)?.bands;
    if (message) yield [['appliesTo', name], message];
    else if (bands && !Array.isArray(bands))
      yield [
        ['appliesTo', name],
        "Automatic bands move with the data, so they cannot be named here. Give the edges in this factor's `bands`.",
      ];
  }
}

/** Why `name` cannot be used where a factor with levels is needed. */
export const levelledFactorMistake = (model: Model, name: string): string | undefined =>
  factorMistake(
    model,
    name,
    ({ kind, curve, ownLevel }) => !kind && !curve && !ownLevel,
    'has no levels. Use one with levels or bands.',
  );

function factorMistake(
  model: Model,
  name: string,
  suits: (factor: ModelFactor) => boolean,
  otherwise: string,
) {
  const factors = modelFactors(model);
  const factor = factors.get(name);
  if (factor) return suits(factor) ? undefined : `The factor ${quoted(name)} ${otherwise}`;
  return `${quoted(name)} is not under \`factors\`. ${suggestion(name, [...factors.keys()], 'factors')}`;
}
