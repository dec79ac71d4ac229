// An insurer's rate manual: named tables, and the steps from them to a premium.
import { Type, type Static } from '@sinclair/typebox';
import { ROUNDINGS } from '../../actuarial/exact.js';
import { LIMITS } from '../../core/limits.js';
import { Named, OneOf, Strict, Text } from '../../core/schema/types.js';

export const Formula = (description: string) => Type.Union([Text(), Type.Number()], { description });

export const StepId = (description: string) =>
  Type.String({ pattern: '^[A-Za-z][A-Za-z0-9_]*$', maxLength: 60, description });

export const Per = (description: string) =>
  Type.Union([Text(), Type.Array(Text(), { minItems: 1, uniqueItems: true })], { description });
export type Per = string | string[];

export const MATCHES = ['exact', 'range', 'prefix', 'postcode', 'wildcard', 'interpolate', 'tiers'] as const;
export type Match = (typeof MATCHES)[number];

export const TariffTable = Strict({
  label: Type.Optional(Text('A name for people.')),
  keys: Type.Array(Text(), {
    minItems: 1,
    maxItems: 20,
    uniqueItems: true,
    description: 'The key columns, in the order that a step gives them.',
  }),
  match: Type.Optional(
    Named(OneOf(MATCHES), { description: 'For a key, how it matches. Omitted: exactly.' }),
  ),
  value: Type.Optional(Text('The heading of the values.')),
  rows: Type.Array(Type.Array(Type.Union([Type.String(), Type.Number(), Type.Null()])), {
    minItems: 1,
    maxItems: LIMITS.tariffRows,
    description: 'Each has its keys, and then its value.',
  }),
});
export type TariffTable = Static<typeof TariffTable>;

/** What steps and charges both do to their result. */
export const finishingKeys = {
  min: Type.Optional(Formula('The least that the result can be.')),
  max: Type.Optional(Formula('The most that it can be.')),
  round: Type.Optional(
    Type.Integer({
      minimum: -9,
      maximum: 12,
      description: 'Decimal places: 0 for whole amounts, -1 for tens.',
    }),
  ),
  rounding: Type.Optional(
    OneOf(ROUNDINGS, { description: 'Omitted: to the nearest, with halves away from zero.' }),
  ),
};

export const TariffStep = Strict({
  id: StepId('What later steps call it.'),
  label: Type.Optional(Text('Its name on the worksheet.')),
  per: Type.Optional(Per('policy, item, period, claim, or the factors that group items. Omitted: policy.')),
  when: Type.Optional(Text('The step applies only where this holds.')),
  value: Type.Optional(Formula('The result.')),
  times: Type.Optional(Formula('Or what multiplies the step before.')),
  plus: Type.Optional(Formula('Or what is added to the step before.')),
  of: Type.Optional(Text('The step that `times` or `plus` works on, if not the one before.')),
  otherwise: Type.Optional(Formula('The result where `when` does not hold. Omitted: 0, or the step before.')),
  ...finishingKeys,
  charge: Type.Optional(Type.Literal('premium', { description: 'The result is part of the premium.' })),
});
export type TariffStep = Static<typeof TariffStep>;

export const Tariff = Strict({
  tables: Type.Optional(Named(TariffTable)),
  steps: Type.Optional(Type.Array(TariffStep, { minItems: 1, maxItems: LIMITS.tariffSteps })),
});
export type Tariff = Static<typeof Tariff>;

export const matchOf = ({ match }: Pick<TariffTable, 'match'>, key: string): Match =>
  match && Object.hasOwn(match, key) ? match[key] : 'exact';
