// How a curve is fitted and tables are derived from it. A tail study and a model file choose alike.
import { Type, type Static } from '@sinclair/typebox';
import { NonNegative, OneOf, Positive, Strict } from '../../core/schema/types.js';

export const curveChoiceKeys = {
  body: Type.Optional(
    OneOf(['empirical', 'lognormal'], {
      description:
        "The form of the curve below the threshold: the claims' own `empirical` distribution (the " +
        'default), or a fitted `lognormal`.',
    }),
  ),
  threshold: Type.Optional(
    Type.Union([NonNegative(), Type.Literal('none')], {
      description:
        'The claim size at which the generalised Pareto tail begins, or `none` for a curve with no ' +
        'tail. At least 10 claims must exceed it. By default, n^⅔ ÷ ln ln n of the n claims exceed ' +
        'it, but at least 25, and all those above a quarter of any limit that claims reach, and at ' +
        'most half.',
    }),
  ),
};

const ByGrade = (description: string) =>
  Strict(
    {
      low: Positive('The figure for a risk that is graded low.'),
      medium: Positive('The figure for a risk that is graded medium.'),
      high: Positive('The figure for a risk that is graded high.'),
    },
    { description },
  );

export const LimitChoice = Strict({
  stability: Type.Optional(
    Type.Union([Positive(), ByGrade('A figure for each grade of exposure potential.')], {
      description:
        "The largest coefficient of variation that a year's capped cost may have. Each attritional " +
        'limit is the highest that keeps within it, but stays between the sizes that one claim in 20 ' +
        'and one in 10,000 exceed. Give one figure, or one for each grade of exposure potential. ' +
        'Default: `{ low: 0.1, medium: 0.15, high: 0.2 }`.',
    }),
  ),
  expectedClaims: Type.Optional(
    Type.Array(Positive(), {
      minItems: 1,
      maxItems: 100,
      description:
        'The yearly numbers of expected claims that the table has rows for. Default: 10, 25, 50, 100, ' +
        '250, 500, 1,000 and 2,500.',
    }),
  ),
});
export type LimitChoice = Static<typeof LimitChoice>;

export const LoadChoice = Strict({
  runAway: Type.Optional(
    ByGrade(
      "For each grade of run-away exposure, the multiple of the curve's own load to charge. The " +
        'default, `{ low: 0.5, medium: 1, high: 2 }`, is a judgement and not an estimate.',
    ),
  ),
  limits: Type.Optional(
    Type.Array(Positive(), {
      minItems: 1,
      maxItems: 100,
      description:
        'The attritional limits that the table has rows for. Default: round amounts that span every ' +
        'limit in the limit table.',
    }),
  ),
});
export type LoadChoice = Static<typeof LoadChoice>;
