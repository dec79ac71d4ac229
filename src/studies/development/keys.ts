import { Type, type Static } from '@sinclair/typebox';
import { DevelopmentPattern } from '../../book/schema/assumptions.js';
import { IsoDate, OneOf, Strict } from '../../core/schema/types.js';
import { FromStudy } from '../study.js';

const Pattern = Type.Optional(Type.Union([DevelopmentPattern, FromStudy('development')]));

/** How reported claims are taken to ultimate, in a model file or a trend study. */
export const Development = Strict({
  asAt: Type.Optional(
    Type.Union([IsoDate(), Type.Literal('ultimate')], {
      description: 'The date of the claims; `ultimate` if they need no developing.',
    }),
  ),
  exposure: Type.Optional(
    OneOf(['written', 'earned'], {
      description: 'For cover that runs past `asAt`: is its exposure the whole, or the part that has run?',
    }),
  ),
  counts: Pattern,
  amounts: Pattern,
});
export type Development = Static<typeof Development>;

/** A model may also say how its capped cost develops, for rating a risk's own experience. */
export const ModelDevelopment = Strict({ ...Development.properties, attritional: Pattern });
export type ModelDevelopment = Static<typeof ModelDevelopment>;
