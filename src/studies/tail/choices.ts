// How a curve is fitted and tables are derived from it. A tail study and a model file choose alike.
import { Type, type Static } from '@sinclair/typebox';
import { NonNegative, OneOf, Positive, Strict } from '../../core/schema/types.js';

export const curveChoiceKeys = {
  body: Type.Optional(OneOf(['empirical', 'lognormal'], { description: 'Default: empirical.' })),
  threshold: Type.Optional(
    Type.Union([NonNegative(), Type.Literal('none')], {
      description: 'Where the Pareto tail begins; `none` for a body alone. Omitted: by the number of claims.',
    }),
  ),
};

const ByGrade = (description: string) =>
  Strict({ low: Positive(), medium: Positive(), high: Positive() }, { description });

export const LimitChoice = Strict({
  stability: Type.Optional(
    Type.Union([Positive(), ByGrade('By exposure potential.')], {
      description: "The coefficient of variation that a year's attritional cost may have.",
    }),
  ),
  expectedClaims: Type.Optional(Type.Array(Positive(), { minItems: 1, maxItems: 100 })),
});
export type LimitChoice = Static<typeof LimitChoice>;

export const LoadChoice = Strict({
  runAway: Type.Optional(ByGrade("Multiples of the curve's load.")),
  limits: Type.Optional(Type.Array(Positive(), { minItems: 1, maxItems: 100 })),
});
export type LoadChoice = Static<typeof LoadChoice>;
