import { Type, type Static } from '@sinclair/typebox';
import { Named, NonNegative, OneOf, Positive, Strict, Text } from '../../core/schema/types.js';
import { triangleKeys } from './triangle-source.js';

export const DevelopmentSpec = Strict({
  method: Type.Literal('development'),
  ...triangleKeys,
  average: Type.Optional(
    OneOf(['volume', 'simple'], { description: 'Of the link ratios. Default: volume.' }),
  ),
  latest: Type.Optional(
    Type.Integer({ minimum: 1, description: 'Average only this many of the newest origins at each age.' }),
  ),
  exclude: Type.Optional(
    Type.Array(Strict({ origin: Type.Union([Text(), Type.Number()]), age: Type.Optional(NonNegative()) }), {
      description: "Links to leave out of the averages: an origin's move from one age, or all its moves.",
    }),
  ),
  selected: Type.Optional(Named(Positive(), { description: 'By age, the factor from it to the next.' })),
  tail: Type.Optional(
    Type.Union([Type.Number({ exclusiveMinimum: 0, maximum: 10 }), OneOf(['exponential', 'inverse-power'])], {
      description: 'The factor from the last age to ultimate, or the curve that gives it. Omitted: 1.',
    }),
  ),
  tailFrom: Type.Optional(NonNegative('The first age whose factor the curve is fitted to.')),
  tailYears: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: 100,
      description: 'How long the tail runs. Default: 30 for a curve, 1 for a factor.',
    }),
  ),
  exposure: Type.Optional(
    Type.Union([Text(), Named(Type.Number())], {
      description: "Each origin's premium or exposure: a column, or figures by origin.",
    }),
  ),
  prior: Type.Optional(
    Type.Union([NonNegative(), Named(NonNegative())], {
      description: "Bornhuetter-Ferguson's ultimate for a unit of exposure: one for all, or by origin.",
    }),
  ),
  basis: Type.Optional(
    OneOf(['chain-ladder', 'bornhuetter-ferguson', 'cape-cod'], {
      description: 'The method behind `ultimate` and `reserve`. Default: chain-ladder.',
    }),
  ),
  patternAt: Type.Optional(
    Type.Array(Positive(), {
      maxItems: 600,
      description: 'Further ages, in months, to show the pattern at.',
    }),
  ),
});
export type DevelopmentSpec = Static<typeof DevelopmentSpec>;
