import { Type, type Static } from '@sinclair/typebox';
import { Named, NonNegative, OneOf, Positive, Strict, Text } from '../../core/schema/types.js';
import { Method } from '../study.js';
import { triangleKeys } from './triangle-source.js';

export const DevelopmentSpec = Strict({
  method: Method('development'),
  ...triangleKeys,
  average: Type.Optional(
    OneOf(['volume', 'simple'], {
      description:
        'How the link ratios at each age are averaged: weighted by `volume` (the default), or a ' +
        '`simple` mean.',
    }),
  ),
  latest: Type.Optional(
    Type.Integer({
      minimum: 1,
      description: 'Averages only this many of the most recent origins at each age. Default: all of them.',
    }),
  ),
  exclude: Type.Optional(
    Type.Array(
      Strict({
        origin: Type.Union([Text(), Type.Number()], {
          description: 'The origin of the link ratio to leave out.',
        }),
        age: Type.Optional(
          NonNegative(
            "The age at which that link ratio starts. If it is left out, all of the origin's link ratios " +
              'are excluded.',
          ),
        ),
      }),
      {
        description: 'Link ratios to leave out of the averages, such as `[{ origin: 2020, age: 12 }]`.',
      },
    ),
  ),
  selected: Type.Optional(
    Named(Positive(), {
      description:
        'Development factors to use in place of the averages, by the age at which each starts, such ' +
        'as `{ 12: 1.5 }`.',
    }),
  ),
  tail: Type.Optional(
    Type.Union([Type.Number({ exclusiveMinimum: 0, maximum: 10 }), OneOf(['exponential', 'inverse-power'])], {
      description:
        'The factor from the last age to ultimate. Give a number, or `exponential` or `inverse-power` ' +
        'to fit that curve by a regression on log(factor − 1). Default: 1.',
    }),
  ),
  tailFrom: Type.Optional(
    NonNegative(
      'The first age whose factor is used to fit the tail curve. Default: the first age of the triangle.',
    ),
  ),
  tailYears: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: 100,
      description:
        'The number of years for which the tail runs. Default: 30 for a curve, and 1 for a stated factor.',
    }),
  ),
  exposure: Type.Optional(
    Type.Union([Text(), Named(Type.Number())], {
      description:
        "Each origin's premium or exposure: the name of a column, or a figure for each origin. It " +
        'adds the Cape Cod method to the results.',
    }),
  ),
  prior: Type.Optional(
    Type.Union([NonNegative(), Named(NonNegative())], {
      description:
        'The expected ultimate for each unit of `exposure`, such as an expected loss ratio: one ' +
        'figure, or one for each origin. It adds the Bornhuetter-Ferguson method to the results.',
    }),
  ),
  basis: Type.Optional(
    OneOf(['chain-ladder', 'bornhuetter-ferguson', 'cape-cod'], {
      description: 'The method that gives `ultimate` and `reserve` in the results. Default: `chain-ladder`.',
    }),
  ),
  patternAt: Type.Optional(
    Type.Array(Positive(), {
      maxItems: 600,
      description: 'Extra ages, in months, at which to show the development pattern.',
    }),
  ),
});
export type DevelopmentSpec = Static<typeof DevelopmentSpec>;
