// An insurer's rate manual: named tables, and the steps from them to a premium.
import { Type, type Static } from '@sinclair/typebox';
import { ROUNDINGS } from '../../actuarial/exact.js';
import { LIMITS } from '../../core/limits.js';
import { Named, OneOf, Patterned, Strict, Text } from '../../core/schema/types.js';

export const Formula = (description: string) => Type.Union([Text(), Type.Number()], { description });

export const StepId = (description: string) =>
  Patterned(
    '^[A-Za-z][A-Za-z0-9_]*$',
    'a name of up to 60 letters, digits and underscores that starts with a letter',
    {
      maxLength: 60,
      description: `${description} It starts with a letter, and has only letters, digits and underscores.`,
    },
  );

export const Per = (description: string) =>
  Type.Union([Text(), Type.Array(Text(), { minItems: 1, uniqueItems: true })], { description });
export type Per = string | string[];

export const MATCHES = ['exact', 'range', 'prefix', 'postcode', 'wildcard', 'interpolate', 'tiers'] as const;
export type Match = (typeof MATCHES)[number];

export const TariffTable = Strict({
  label: Type.Optional(Text("The table's name on the worksheet.")),
  keys: Type.Array(Text(), {
    minItems: 1,
    maxItems: 20,
    uniqueItems: true,
    description:
      'The key columns, in the order in which an expression gives their values, as in `rate(Trade, Construction)`.',
  }),
  match: Type.Optional(
    Named(OneOf(MATCHES), {
      description:
        "For each key, how a value is matched to the table's cells, as in `{ Age: range }`. Default: `exact`.",
    }),
  ),
  value: Type.Optional(Text('The heading of the column of values.')),
  rows: Type.Array(Type.Array(Type.Union([Type.String(), Type.Number(), Type.Null()])), {
    minItems: 1,
    maxItems: LIMITS.tariffRows,
    description: 'The rows of the table, each with its keys and then its value, as in `[[A, 1], [B, 1.2]]`.',
  }),
});
export type TariffTable = Static<typeof TariffTable>;

/** What steps and charges both do to their result. */
export const finishingKeys = {
  min: Type.Optional(
    Formula('The lowest result allowed, as a number or an expression. It is applied before rounding.'),
  ),
  max: Type.Optional(
    Formula('The highest result allowed, as a number or an expression. It is applied before rounding.'),
  ),
  round: Type.Optional(
    Type.Integer({
      minimum: -9,
      maximum: 12,
      description:
        'The number of decimal places to round to: 2 for pence or cents, 0 for whole amounts, and -1 for tens. A step without it is not rounded.',
    }),
  ),
  rounding: Type.Optional(
    OneOf(ROUNDINGS, {
      description:
        'Which way to round. `up` is away from zero, and `down` is towards it. Default: `nearest`, which rounds halves away from zero.',
    }),
  ),
};

export const TariffStep = Strict({
  id: StepId('The name by which later steps refer to this one.'),
  label: Type.Optional(Text("The step's name on the worksheet.")),
  per: Type.Optional(
    Per(
      'What the step is calculated for: `policy`, each `item`, each past `period` or `claim`, or each group of items that share the factors named. Default: `policy` for a step with `value`, and otherwise the same as the step that it works on.',
    ),
  ),
  when: Type.Optional(
    Text(
      'A condition, written as an expression. Where it is false, the result is `otherwise`, and `min` and `max` do not apply.',
    ),
  ),
  value: Type.Optional(
    Formula('The result, as a number or an expression. Give one of `value`, `times` and `plus`.'),
  ),
  times: Type.Optional(Formula('A number or an expression by which to multiply the previous step.')),
  plus: Type.Optional(Formula('A number or an expression to add to the previous step.')),
  of: Type.Optional(
    Text('The `id` of the step that `times` or `plus` works on. Default: the previous step.'),
  ),
  otherwise: Type.Optional(
    Formula(
      'The result where `when` is false. Default: 0 for a step with `value`, and otherwise the step that it works on, unchanged.',
    ),
  ),
  ...finishingKeys,
  charge: Type.Optional(
    Type.Literal('premium', {
      description:
        'Marks the result as part of the premium, which is the sum of all the steps so marked. Give it to the last step of each cover.',
    }),
  ),
});
export type TariffStep = Static<typeof TariffStep>;

export const Tariff = Strict(
  {
    tables: Type.Optional(
      Named(TariffTable, {
        description: 'Look-up tables, by name. An expression calls a table like a function.',
      }),
    ),
    steps: Type.Optional(
      Type.Array(TariffStep, {
        minItems: 1,
        maxItems: LIMITS.tariffSteps,
        description: 'The steps of the calculation, in order. A step can read only those above it.',
      }),
    ),
  },
  {
    description:
      "An insurer's rate manual: its tables, and the steps that lead from them to the premium, including commission.",
  },
);
export type Tariff = Static<typeof Tariff>;

export const matchOf = ({ match }: Pick<TariffTable, 'match'>, key: string): Match =>
  match && Object.hasOwn(match, key) ? match[key] : 'exact';
